package org.crosspatch.media.net;

import java.util.concurrent.TimeUnit;

/** The instants, 5 ms apart, on which a loop's work for speech is gathered, as waking up costs more than a packet does. */
public final class Tick {
    public static final int MILLIS = 5;
    public static final long NANOS = TimeUnit.MILLISECONDS.toNanos(MILLIS);

    private Tick() {}

    public static long nearest(long nanos) {
        return Math.floorDiv(nanos + NANOS / 2, NANOS) * NANOS;
    }

    static long after(long nanos) {
        return (Math.floorDiv(nanos, NANOS) + 1) * NANOS;
    }
}
