package org.crosspatch.media.net;

import java.util.concurrent.ThreadFactory;

/**
 * What the calling thread may ask of Linux's scheduler. A process that is refused runs all the same. Threads that it
 * starts afterwards are ordinary ones.
 */
public final class Scheduling {
    /** In steps of niceness: about nine times the share of an ordinary thread. */
    private static final int NICENESS_STEP = 10;

    private static final int SCHED_OTHER = 0;
    private static final int SCHED_RR = 2;
    private static final int SCHED_RESET_ON_FORK = 0x40000000;

    /** Each is a struct sched_param, made beforehand because a loop allocates nothing. */
    private static final int[][] PRIORITIES = {{0}, {1}, {2}};

    private Scheduling() {}

    /** Asks for a greater share of a busy processor than the compiler, the pages and the disk's threads get. */
    public static void raisePriority() {
        ordinary(Libc.THIS_THREAD);
        int niceness = Libc.getpriority(Libc.PRIO_PROCESS, Libc.THIS_THREAD) - NICENESS_STEP;
        Libc.setpriority(Libc.PRIO_PROCESS, Libc.THIS_THREAD, niceness);
    }

    /** The same work, for a thread of its own that carries speech. */
    public static Runnable withRaisedPriority(Runnable work) {
        return () -> {
            raisePriority();
            work.run();
        };
    }

    /** The same threads, each {@linkplain #raisePriority with raised priority}. */
    public static ThreadFactory withRaisedPriority(ThreadFactory threads) {
        return work -> threads.newThread(withRaisedPriority(work));
    }

    /** Asks to run before every ordinary thread, at priority 1 or 2. Returns whether that was granted. */
    static boolean realTime(int priority) {
        return Libc.schedSetscheduler(Libc.THIS_THREAD, SCHED_RR | SCHED_RESET_ON_FORK, PRIORITIES[priority]) == 0;
    }

    /** Takes a thread out of real time. Its share stays as it was. */
    static void ordinary(int threadId) {
        Libc.schedSetscheduler(threadId, SCHED_OTHER | SCHED_RESET_ON_FORK, PRIORITIES[0]);
    }

    /** Linux's number for the calling thread. */
    static int threadId() {
        return Libc.gettid();
    }
}
