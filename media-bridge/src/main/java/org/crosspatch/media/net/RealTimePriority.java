package org.crosspatch.media.net;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/**
 * One loop's real-time priority ({@code SCHED_RR}). It loses that for the rest of a turn that outlasts a
 * {@link Tick} or two. Java sometimes spins while it waits for an ordinary thread, as for the compiler to replace a method,
 * and a loop that did so in real time would keep that thread from running until Linux stepped in, a second later.
 */
final class RealTimePriority implements AutoCloseable {
    private static final int LOOP_PRIORITY = 1;
    private static final int WATCHDOG_PRIORITY = 2;
    private static final long ASLEEP = -1;

    private final int thread = Scheduling.threadId();
    private final RealTimeThrottle throttle = new RealTimeThrottle(System.nanoTime());
    private long turns;
    private volatile long turn;
    private volatile boolean suspended;

    /** Only the watchdog thread touches it. */
    private long turnLastSeen = ASLEEP;

    private RealTimePriority() {}

    /** For the calling thread; empty if the process may not ask for it. */
    static Optional<RealTimePriority> claim() {
        if (!Watchdog.IS_REAL_TIME.join() || !Scheduling.realTime(LOOP_PRIORITY)) {
            return Optional.empty();
        }
        RealTimePriority claim = new RealTimePriority();
        Watchdog.WATCHED.add(claim);
        LockSupport.unpark(Watchdog.THREAD);
        return Optional.of(claim);
    }

    /** Returns how long the loop must pause, even if it has more to do. */
    long endTurn() {
        turn = ASLEEP;
        if (suspended) {
            suspended = false;
            Scheduling.realTime(LOOP_PRIORITY);
        }
        return throttle.pauseNanos(System.nanoTime());
    }

    void beginTurn() {
        throttle.idleEnded(System.nanoTime());
        turn = ++turns;
    }

    @Override
    public void close() {
        turn = ASLEEP;
        Watchdog.WATCHED.remove(this);
    }

    private void inspect() {
        long now = turn;
        if (now != ASLEEP && now == turnLastSeen && !suspended) {
            Scheduling.ordinary(thread);
            suspended = true;
        }
        turnLastSeen = now;
    }

    /** One thread for the process, with a higher priority than the loops. */
    private static final class Watchdog {
        static final List<RealTimePriority> WATCHED = new CopyOnWriteArrayList<>();
        static final CompletableFuture<Boolean> IS_REAL_TIME = new CompletableFuture<>();
        static final Thread THREAD = new Thread(Watchdog::watch, "real-time watchdog");

        static {
            THREAD.setDaemon(true);
            THREAD.start();
        }

        private static void watch() {
            IS_REAL_TIME.complete(Scheduling.realTime(WATCHDOG_PRIORITY));
            while (IS_REAL_TIME.join()) {
                WATCHED.forEach(RealTimePriority::inspect);
                LockSupport.parkNanos(WATCHED.isEmpty() ? Long.MAX_VALUE : Tick.NANOS);
            }
        }
    }
}
