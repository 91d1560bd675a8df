package org.crosspatch.media.net;

import java.util.concurrent.TimeUnit;
import org.crosspatch.core.time.Loop;

/** A token bucket, for use on one loop. */
public final class RateLimit {
    private final Loop loop;
    private final long intervalNanos;
    private final long depthNanos;

    /** When the bucket will be full again. */
    private long fullAtNanos;

    /** Admits {@code atOnce} events in a row, and {@code perSecond} in the long run. */
    public RateLimit(Loop loop, int atOnce, int perSecond) {
        this.loop = loop;
        intervalNanos = TimeUnit.SECONDS.toNanos(1) / perSecond;
        depthNanos = atOnce * intervalNanos;
        fullAtNanos = loop.nanoTime();
    }

    public boolean admit() {
        long now = loop.nanoTime();
        long pauseDueNanos = Math.max(0, fullAtNanos - now) + intervalNanos;
        if (pauseDueNanos > depthNanos) {
            return false;
        }
        fullAtNanos = now + pauseDueNanos;
        return true;
    }
}
