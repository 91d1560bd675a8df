package org.crosspatch.gateway.faults;

import java.util.Collection;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Prints a line for each check, and goes on after one that fails. */
final class Report {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private volatile boolean failed;

    /** A check gives its figures, or throws. */
    interface Check<T> {
        String of(T subject) throws Exception;
    }

    void check(String what, Callable<String> check) {
        try {
            print("ok", what, check.call());
        } catch (Exception | AssertionError e) {
            failed = true;
            e.printStackTrace();
            print("FAILED", what, e.toString().replaceFirst("^[\\w.]+: ", "").replaceAll("\\s+", " "));
        }
    }

    /** Checks all side by side, and waits for them. */
    <T> void checkEach(String what, Collection<T> subjects, Check<T> check) {
        subjects.stream()
                .map(subject -> CompletableFuture.runAsync(
                        () -> check(what + ": " + subject, () -> check.of(subject)), threads))
                .toList()
                .forEach(CompletableFuture::join);
    }

    boolean hasFailed() {
        return failed;
    }

    static String since(long nanos) {
        return String.format(Locale.ROOT, "%.1f s", (System.nanoTime() - nanos) / 1e9);
    }

    private static void print(String result, String what, String figures) {
        System.out.println("%-7s %-72s %s".formatted(result, what, figures).stripTrailing());
    }
}
