package org.crosspatch.gateway.release;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for a fact. The limit only keeps a failure from hanging the build. */
final class Await {
    static final Duration LIMIT = Duration.ofMinutes(2);

    /** Slow enough for the web server's limit on requests. */
    private static final long POLL_MILLIS = 100;

    interface Assertion {
        void check() throws Exception;
    }

    private Await() {}

    static void until(String fact, Callable<Boolean> holds) throws Exception {
        untilAsserted(() -> {
            if (!holds.call()) {
                throw new AssertionError("Gave up waiting until " + fact);
            }
        });
    }

    static void untilAsserted(Assertion assertion) throws Exception {
        long start = System.nanoTime();
        while (true) {
            try {
                assertion.check();
                return;
            } catch (AssertionError e) {
                if (System.nanoTime() - start > LIMIT.toNanos()) {
                    throw e;
                }
                Thread.sleep(POLL_MILLIS);
            }
        }
    }
}
