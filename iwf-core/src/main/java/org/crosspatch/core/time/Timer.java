package org.crosspatch.core.time;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A timer in the standards' sense: starting it again restarts it, and stopping it twice is harmless. */
public final class Timer {
    private final Loop loop;
    private Loop.@Nullable Scheduled pending;
    private long dueNanos;

    public Timer(Loop loop) {
        this.loop = loop;
    }

    public void start(Duration delay, Runnable onExpiry) {
        stop();
        dueNanos = loop.nanoTime() + delay.toNanos();
        pending = loop.schedule(delay, () -> {
            pending = null;
            onExpiry.run();
        });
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
        if (pending != null) {
            pending.cancel();
            pending = null;
        }
    }

    public boolean isRunning() {
        return pending != null;
    }

    /** What is left to run; zero when stopped. */
    public Duration remaining() {
        return pending == null ? Duration.ZERO : Duration.ofNanos(Math.max(0, dueNanos - loop.nanoTime()));
    }
}
