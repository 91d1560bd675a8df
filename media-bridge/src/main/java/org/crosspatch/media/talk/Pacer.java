package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.net.Tick;

/** A frame clock that does not drift, and never sends a clump after its loop was held up. It beats on {@link Tick}s. */
public final class Pacer {
    /** A hold-up up to this long is made good at twice the pace. A longer one becomes delay, to be won back in a pause. */
    private static final long MADE_GOOD_NANOS = Duration.ofMillis(100).toNanos();

    private final Loop loop;
    private final TickAllocator rota;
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

    Pacer(Loop loop, TickAllocator rota, Runnable onTick) {
        this.loop = loop;
        this.rota = rota;
        this.onTick = onTick;
        wakeup = loop.wakeup(this::tick);
    }

    /** Sets the time of the first tick, or moves it. */
    public void startAfter(Duration delay) {
        stop();
        started = true;
        firstNanos = rota.join(loop.nanoTime() + delay.toNanos());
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
        if (lateNanos > MADE_GOOD_NANOS) {
            // Whole frames, or else every clock that was held up would beat at the same instant from now on.
            dueNanos += lateNanos - lateNanos % frameNanos;
        }
        dueNanos += frameNanos;
        wakeup.setFor(now + Math.max(dueNanos - now, frameNanos / 2));
    }

    public void stop() {
        wakeup.cancel();
        if (started) {
            started = false;
            rota.leave(firstNanos);
        }
    }

    private void tick() {
        ticked = true;
        onTick.run();
    }
}
