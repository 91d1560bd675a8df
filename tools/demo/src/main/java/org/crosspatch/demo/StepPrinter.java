package org.crosspatch.demo;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Prints the steps as they happen, each with the time since the demo began. */
final class StepPrinter {
    private final PrintWriter out;
    private final long startNanos = System.nanoTime();

    StepPrinter(PrintWriter out) {
        this.out = out;
    }

    static String since(long fromNanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - fromNanos) + " ms";
    }

    static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0);
    }

    /** Fails the demo, with a sentence that says what went wrong, unless the condition holds. */
    static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalStateException(otherwise);
        }
    }

    void heading(String text) {
        line(System.lineSeparator() + text);
    }

    void step(String text) {
        line("%8s  %s".formatted(seconds(Duration.ofNanos(System.nanoTime() - startNanos)), text));
    }

    void line(String text) {
        out.println(text);
        out.flush();
    }
}
