package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.net.Tick;

/** A frame clock that does not drift, and never sends frames back to back after its loop has stalled. It fires on {@link Tick}s. */
public final class Pacer {
    /** A stall up to this long is recovered at twice the pace. A longer one becomes delay, to be won back in a pause. */
    private static final long MAX_CATCH_UP_NANOS = Duration.ofMillis(100).toNanos();

    private final Loop loop;
    private final TickAllocator tickAllocator;
    private final Runnable onTick;
    private final Loop.Wakeup wakeup;
    private long firstNanos;
    private long dueNanos;
    private boolean started;
    private boolean ticked;

    /** A clock that shares its loop with no great number of others. */
    public Pacer(Loop loop, Runnable onTick) {
        this(loop, new TickAllocator(), onTick);
    }

    Pacer(Loop loop, TickAllocator tickAllocator, Runnable onTick) {
        this.loop = loop;
        this.tickAllocator = tickAllocator;
        this.onTick = onTick;
        wakeup = loop.wakeup(this::tick);
    }

    /** Sets the time of the first tick, or moves it. */
    public void startAfter(Duration delay) {
        stop();
        started = true;
        firstNanos = tickAllocator.join(loop.nanoTime() + delay.toNanos());
        dueNanos = firstNanos;
        wakeup.setFor(dueNanos);
    }

    boolean hasTicked() {
        return ticked;
    }

    /** How long ago this tick was due. */
    long lateMillis() {
        return TimeUnit.NANOSECONDS.toMillis(loop.nanoTime() - dueNanos);
    }

    /** Asks for the next tick, one frame after this one was due. */
    public void next(int frameMillis) {
        long now = loop.nanoTime();
        long frameNanos = TimeUnit.MILLISECONDS.toNanos(frameMillis);
        long lateNanos = now - dueNanos;
        if (lateNanos > MAX_CATCH_UP_NANOS) {
            // Whole frames, or else every clock that has stalled would fire at the same instant from now on.
            dueNanos += lateNanos - lateNanos % frameNanos;
        }
        dueNanos += frameNanos;
        wakeup.setFor(now + Math.max(dueNanos - now, frameNanos / 2));
    }

    public void stop() {
        wakeup.cancel();
        if (started) {
            started = false;
            tickAllocator.leave(firstNanos);
        }
    }

    private void tick() {
        ticked = true;
        onTick.run();
    }
}
