package org.crosspatch.trials;

import java.util.Collection;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** Prints a line for each check, as the check-* scripts do, and goes on after one that fails. Any thread may use it. */
@SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
public final class Checks {
    private final AtomicInteger passed = new AtomicInteger();
    private final AtomicInteger failed = new AtomicInteger();

    /** A check gives its figures, or throws. */
    public interface Check<T> {
        String of(T subject) throws Exception;
    }

    public static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values).stripTrailing());
    }

    public static String since(long nanos) {
        return String.format(Locale.ROOT, "%.1f s", (System.nanoTime() - nanos) / 1e9);
    }

    public void check(boolean holds, String format, Object... values) {
        (holds ? passed : failed).incrementAndGet();
        say((holds ? "ok      " : "FAILED  ") + format, values);
    }

    @SuppressWarnings("CatchAndPrintStackTrace") // Standard error is the trial's log.
    public void check(String what, Callable<String> check) {
        try {
            check(true, "%-72s %s", what, check.call());
        } catch (Exception | AssertionError e) {
            e.printStackTrace();
            check(
                    false,
                    "%-72s %s",
                    what,
                    e.toString().replaceFirst("^[\\w.]+: ", "").replaceAll("\\s+", " "));
        }
    }

    /** Checks all in parallel, and waits for them. */
    public <T> void checkEach(String what, Collection<T> subjects, Check<T> check) {
        subjects.stream()
                .map(subject -> CompletableFuture.runAsync(
                        () -> check(what + ": " + subject, () -> check.of(subject)), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }

    public String summary() {
        return passed + " passed, " + failed + " failed";
    }

    public int exitStatus() {
        return failed.get() == 0 ? 0 : 1;
    }
}
