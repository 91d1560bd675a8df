package org.crosspatch.media.bench;

import java.time.Duration;
import org.crosspatch.core.time.Loop;

/** A time that runs out by itself. Any thread may set and read it. */
public final class Countdown {
    private final Loop clock;
    private volatile long endNanos;

    Countdown(Loop clock) {
        this.clock = clock;
        endNanos = clock.nanoTime();
    }

    public void set(Duration time) {
        endNanos = clock.nanoTime() + time.toNanos();
    }

    public Duration left() {
        return Duration.ofNanos(Math.max(0, endNanos - clock.nanoTime()));
    }
}
