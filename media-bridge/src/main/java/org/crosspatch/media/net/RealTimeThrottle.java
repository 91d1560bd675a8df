package org.crosspatch.media.net;

import java.util.concurrent.TimeUnit;

/**
 * Works out when a loop that runs in real time must pause. One that never did would keep every ordinary thread from its
 * processor: SIP, and with it an emergency call.
 */
final class RealTimeThrottle {
    /** So much work earns the others one part of time. */
    private static final int WORK_PER_REST = 12;

    /** A shorter pause would be spent on changing threads. */
    private static final long SHORTEST_NANOS = TimeUnit.MILLISECONDS.toNanos(1);

    /** After a long task, or a stall of the machine, speech has waited enough. */
    private static final long LONGEST_NANOS = 2 * SHORTEST_NANOS;

    private long wokeNanos;
    private long owedNanos;

    RealTimeThrottle(long nowNanos) {
        wokeNanos = nowNanos;
    }

    /** How long to pause before the next turn; usually 0. Follow it with {@link #rested}. */
    long pauseNanos(long nowNanos) {
        owedNanos = Math.min(LONGEST_NANOS, owedNanos + (nowNanos - wokeNanos) / WORK_PER_REST);
        wokeNanos = nowNanos;
        return owedNanos >= SHORTEST_NANOS ? owedNanos : 0;
    }

    /** It has not worked since {@link #pauseNanos}, because it paused or had nothing to do. */
    void rested(long nowNanos) {
        owedNanos = Math.max(0, owedNanos - (nowNanos - wokeNanos));
        wokeNanos = nowNanos;
    }
}
