package org.crosspatch.media.net;

import java.util.concurrent.TimeUnit;

/**
 * Works out when a loop that runs in real time must pause. One that never did would keep every ordinary thread from its
 * processor: SIP, and with it an emergency call.
 */
final class RealTimeThrottle {
    /** The loop pauses for one unit of time after this many units of work. */
    private static final int WORK_PER_PAUSE = 12;

    /** A shorter pause would be used up by the context switch. */
    private static final long SHORTEST_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /** Bounds the pause after a long task or a stall, which has delayed speech already. */
    private static final long LONGEST_NANOS = 2 * SHORTEST_NANOS;

    private long wokeNanos;
    private long pauseDueNanos;

    RealTimeThrottle(long nowNanos) {
        wokeNanos = nowNanos;
    }

    /** How long to pause before the next turn; usually 0. Follow it with {@link #idleEnded}. */
    long pauseNanos(long nowNanos) {
        pauseDueNanos = Math.min(LONGEST_NANOS, pauseDueNanos + (nowNanos - wokeNanos) / WORK_PER_PAUSE);
        wokeNanos = nowNanos;
        return pauseDueNanos >= SHORTEST_NANOS ? pauseDueNanos : 0;
    }

    /** It has not worked since {@link #pauseNanos}, because it paused or had nothing to do. */
    void idleEnded(long nowNanos) {
        pauseDueNanos = Math.max(0, pauseDueNanos - (nowNanos - wokeNanos));
        wokeNanos = nowNanos;
    }
}
