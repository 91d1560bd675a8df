package org.crosspatch.media.talk;

import org.crosspatch.media.net.Tick;

/** Spreads one loop's frame clocks over the ticks of a frame time, so that bursts which start together do not pile up. */
public final class TickAllocator {
    /** Up to so many clocks share a tick even though another is emptier: a few milliseconds of encoding. */
    private static final int SHARE = 24;

    private static final int FRAME_MILLIS = 20;

    private final int[] clocks = new int[FRAME_MILLIS / Tick.MILLIS];

    /** The first tick with room, from the one nearest to a time. Hand it back with {@link #leave}. */
    long join(long wantedNanos) {
        int fewest = Integer.MAX_VALUE;
        for (int count : clocks) {
            fewest = Math.min(fewest, count);
        }
        long tick = Tick.nearest(wantedNanos);
        while (clocks[index(tick)] >= Math.max(SHARE, fewest + 1)) {
            tick += Tick.NANOS;
        }
        clocks[index(tick)]++;
        return tick;
    }

    void leave(long tick) {
        clocks[index(tick)]--;
    }

    private int index(long tick) {
        return Math.floorMod(tick / Tick.NANOS, clocks.length);
    }
}
