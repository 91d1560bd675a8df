package org.crosspatch.media.dsp;

import java.time.Duration;
import org.crosspatch.core.time.Loop;

/** A level that a loop writes and any thread reads. It knows whether it is being read, so that no unread level is computed. */
public final class LevelMeter {
    private static final long WATCH_NANOS = Duration.ofSeconds(3).toNanos();

    /** A peak is held so long, so that a reader who looks a few times a second does not see only the gaps between words. */
    private static final long HOLD_NANOS = Duration.ofMillis(250).toNanos();

    private final Loop clock;
    private volatile long watchedUntil;
    private volatile long heldUntil;
    private volatile double dbfs = Level.SILENCE_DBFS;

    public LevelMeter(Loop clock) {
        this.clock = clock;
        watchedUntil = clock.nanoTime();
        heldUntil = watchedUntil;
    }

    public boolean isWatched() {
        return watchedUntil - clock.nanoTime() > 0;
    }

    public void show(double frameDbfs) {
        long now = clock.nanoTime();
        if (frameDbfs >= dbfs || now - heldUntil >= 0) {
            dbfs = frameDbfs;
            heldUntil = now + HOLD_NANOS;
        }
    }

    public double read() {
        long now = clock.nanoTime();
        watchedUntil = now + WATCH_NANOS;
        return now - heldUntil < HOLD_NANOS ? dbfs : Level.SILENCE_DBFS;
    }
}
