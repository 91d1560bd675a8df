package org.crosspatch.simulator.radio;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.crosspatch.core.settings.ValueTypes;

/** Waits in real time for something that another thread brings about. */
public final class Wait {
    private static final Duration POLL = Duration.ofMillis(5);

    private Wait() {}

    /** Throws {@link IllegalStateException}, naming what was awaited, if the limit passes first. */
    public static void until(String what, Duration limit, BooleanSupplier condition) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Waited " + ValueTypes.spell(limit) + " in vain until " + what + ".");
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }
}
