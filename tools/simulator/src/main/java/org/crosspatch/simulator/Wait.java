package org.crosspatch.simulator;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for what another thread will bring about. A wait that runs out throws {@link IllegalStateException}. */
public final class Wait {
    /** Long enough for a heavily loaded machine. */
    public static final Duration LIMIT = Duration.ofSeconds(60);

    private static final Duration POLL = Duration.ofMillis(5);

    private Wait() {}

    /** {@code what} completes the sentence "Gave up waiting until". */
    public static void until(String what, BooleanSupplier condition) {
        until(what, LIMIT, condition);
    }

    public static void until(String what, Duration limit, BooleanSupplier condition) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (!condition.getAsBoolean()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new IllegalStateException("Stopped waiting until " + what + ".");
            }
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Gave up waiting until " + what + ".");
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    /** Lets all of the time pass. A parked thread can wake early, as after it has joined a future. */
    public static void pass(Duration time) {
        long deadline = System.nanoTime() + time.toNanos();
        while (deadline - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(deadline - System.nanoTime());
        }
    }

    /** Waits until there is a value, and returns it. */
    public static <T> T forValue(String what, Supplier<Optional<T>> value) {
        // Asked no more once it has answered, as asking may open something.
        List<T> found = new ArrayList<>();
        until(what, () -> value.get().map(found::add).isPresent());
        return found.get(0);
    }
}
