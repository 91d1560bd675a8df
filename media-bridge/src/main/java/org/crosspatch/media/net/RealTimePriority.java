package org.crosspatch.media.net;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/**
 * One loop's right to run before every ordinary thread. It loses that right for the rest of a turn that outlasts a
 * {@link Tick} or two. Java sometimes spins while it waits for an ordinary thread, as for the compiler to replace a method,
 * and a loop that did so in real time would keep that thread from running until Linux stepped in, a second later.
 */
final class RealTimePriority implements AutoCloseable {
    private static final int LOOP_PRIORITY = 1;
    private static final int WARDEN_PRIORITY = 2;
    private static final long ASLEEP = -1;

    private final int thread = Scheduling.threadId();
    private final RealTimeThrottle breather = new RealTimeThrottle(System.nanoTime());
    private long turns;
    private volatile long turn;
    private volatile boolean suspended;

    /** The warden's own. */
    private long turnLastSeen = ASLEEP;

    private RealTimePriority() {}

    /** For the calling thread; empty if the process may not ask for it. */
    static Optional<RealTimePriority> claim() {
        if (!Warden.ON_DUTY.join() || !Scheduling.realTime(LOOP_PRIORITY)) {
            return Optional.empty();
        }
        RealTimePriority claim = new RealTimePriority();
        Warden.WATCHED.add(claim);
        LockSupport.unpark(Warden.THREAD);
        return Optional.of(claim);
    }

    /** Returns how long the loop must pause, even if it has more to do. */
    long endTurn() {
        turn = ASLEEP;
        if (suspended) {
            suspended = false;
            Scheduling.realTime(LOOP_PRIORITY);
        }
        return breather.pauseNanos(System.nanoTime());
    }

    void beginTurn() {
        breather.rested(System.nanoTime());
        turn = ++turns;
    }

    @Override
    public void close() {
        turn = ASLEEP;
        Warden.WATCHED.remove(this);
    }

    private void inspect() {
        long now = turn;
        if (now != ASLEEP && now == turnLastSeen && !suspended) {
            Scheduling.ordinary(thread);
            suspended = true;
        }
        turnLastSeen = now;
    }

    /** One thread for the process, which outranks the loops. */
    private static final class Warden {
        static final List<RealTimePriority> WATCHED = new CopyOnWriteArrayList<>();
        static final CompletableFuture<Boolean> ON_DUTY = new CompletableFuture<>();
        static final Thread THREAD = new Thread(Warden::watch, "real-time warden");

        static {
            THREAD.setDaemon(true);
            THREAD.start();
        }

        private static void watch() {
            ON_DUTY.complete(Scheduling.realTime(WARDEN_PRIORITY));
            while (ON_DUTY.join()) {
                WATCHED.forEach(RealTimePriority::inspect);
                LockSupport.parkNanos(WATCHED.isEmpty() ? Long.MAX_VALUE : Tick.NANOS);
            }
        }
    }
}
