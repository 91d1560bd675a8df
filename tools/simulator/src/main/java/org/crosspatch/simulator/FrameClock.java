package org.crosspatch.simulator;

import java.util.concurrent.TimeUnit;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.net.Tick;

/**
 * The pace of a simulated talker, on the ticks that spare a wake-up for each frame. A frame that is late is sent at
 * once, as a sound card would have it. Use it on its loop.
 */
public final class FrameClock {
    private final Loop loop;
    private final long frameNanos;
    private final Timer timer;
    private volatile long startNanos;

    public FrameClock(Loop loop, Codec codec) {
        this.loop = loop;
        this.frameNanos = TimeUnit.MILLISECONDS.toNanos(codec.frameMillis());
        this.timer = new Timer(loop);
    }

    /** Frame 0 is due now. */
    public void start() {
        startNanos = loop.nanoTime();
    }

    /** Any thread may ask. */
    public long startNanos() {
        return startNanos;
    }

    public void whenDue(int frame, Runnable task) {
        timer.startUntil(Tick.nearest(startNanos + frame * frameNanos), task);
    }

    public void stop() {
        timer.stop();
    }
}
