package org.crosspatch.gateway.trial;

import java.util.Arrays;
import java.util.Locale;

/** Prints a trial's checks as the check-* scripts do, and gives its exit status. */
final class Verdict {
    private int passed;
    private int failed;

    static void say(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    /** The value that this share of them does not exceed; 0 if there are none. */
    static double percentile(double[] values, double percent) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) Math.ceil(sorted.length * percent / 100) - 1];
    }

    void check(boolean holds, String format, Object... values) {
        passed += holds ? 1 : 0;
        failed += holds ? 0 : 1;
        say((holds ? "ok      " : "FAILED  ") + format, values);
    }

    int finish() {
        say("%d passed, %d failed", passed, failed);
        return failed == 0 ? 0 : 1;
    }
}
