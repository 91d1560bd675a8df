package org.crosspatch.toolkit.link;

import java.time.Duration;
import org.crosspatch.core.time.Loop;

/** Tells an over's worth of dropped packets from a stray one, so that each such over is reported once. */
public final class DroppedPackets {
    /** A fifth of a second of speech. */
    private static final int AN_OVER = 10;

    private static final long PAUSE_NANOS = Duration.ofSeconds(1).toNanos();

    private final Loop loop;
    private int run;
    private long lastNanos;

    public DroppedPackets(Loop loop) {
        this.loop = loop;
    }

    /** Counts one. True once in each run of packets that has no pause of a second, when it is as long as speech. */
    public boolean makeAnOver() {
        long now = loop.nanoTime();
        run = now - lastNanos > PAUSE_NANOS ? 1 : Math.min(run, AN_OVER) + 1;
        lastNanos = now;
        return run == AN_OVER;
    }

    /** Usable speech has come, so the packets before it were no over of their own. */
    public void reset() {
        run = run < AN_OVER ? 0 : run;
    }
}
