package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** A frame clock that does not drift, and never sends a clump after its loop was held up. */
public final class Pacer {
    /** A hold-up up to this long is made good at twice the pace. A longer one becomes delay, to be won back in a pause. */
    private static final long MADE_GOOD_NANOS = Duration.ofMillis(100).toNanos();

    private final Loop loop;
    private final Runnable onTick;
    private final Runnable tick = this::tick;
    private Loop.@Nullable Scheduled pending;
    private long dueNanos;
    private boolean ticked;

    public Pacer(Loop loop, Runnable onTick) {
        this.loop = loop;
        this.onTick = onTick;
    }

    /** Sets the time of the first tick, or moves it. */
    public void startAfter(Duration delay) {
        stop();
        dueNanos = loop.nanoTime() + delay.toNanos();
        pending = loop.schedule(delay, tick);
    }

    boolean hasTicked() {
        return ticked;
    }

    /** Asks for the next tick, one frame after this one was due. */
    public void next(int frameMillis) {
        long now = loop.nanoTime();
        long frameNanos = TimeUnit.MILLISECONDS.toNanos(frameMillis);
        dueNanos = (now - dueNanos > MADE_GOOD_NANOS ? now : dueNanos) + frameNanos;
        pending = loop.schedule(Duration.ofNanos(Math.max(dueNanos - now, frameNanos / 2)), tick);
    }

    public void stop() {
        if (pending != null) {
            pending.cancel();
            pending = null;
        }
    }

    private void tick() {
        pending = null;
        ticked = true;
        onTick.run();
    }
}
