package org.crosspatch.core.time;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A timer in the standards' sense: starting it again restarts it, and stopping it twice is harmless. A driver may
 * restart one with every frame; that allocates nothing if it keeps the task in a field.
 */
public final class Timer {
    private final Loop loop;
    private final Loop.Wakeup wakeup;
    private @Nullable Runnable pending;
    private long dueNanos;

    public Timer(Loop loop) {
        this.loop = loop;
        wakeup = loop.wakeup(this::expire);
    }

    public void start(Duration delay, Runnable onExpiry) {
        startUntil(loop.nanoTime() + delay.toNanos(), onExpiry);
    }

    /** Starts it so that it expires at a {@link Loop#nanoTime}. */
    public void startUntil(long nanos, Runnable onExpiry) {
        pending = onExpiry;
        dueNanos = nanos;
        wakeup.setFor(nanos);
    }

    /** Runs {@code action} each period, {@code times} times, and {@code afterLast} one period later. */
    public void repeat(Duration period, int times, Runnable action, Runnable afterLast) {
        if (times <= 0) {
            start(period, afterLast);
            return;
        }
        start(period, () -> {
            // Armed first, so that the action may stop it.
            repeat(period, times - 1, action, afterLast);
            action.run();
        });
    }

    public void stop() {
        pending = null;
        wakeup.cancel();
    }

    public boolean isRunning() {
        return pending != null;
    }

    /** What is left to run; zero when stopped. */
    public Duration remaining() {
        return pending == null ? Duration.ZERO : Duration.ofNanos(Math.max(0, dueNanos - loop.nanoTime()));
    }

    private void expire() {
        Runnable onExpiry = pending;
        pending = null;
        if (onExpiry != null) {
            onExpiry.run();
        }
    }
}
