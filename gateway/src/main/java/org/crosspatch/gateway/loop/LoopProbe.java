package org.crosspatch.gateway.loop;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.Executor;
import org.crosspatch.core.capacity.Load;
import org.jspecify.annotations.Nullable;

/** Measures one loop from outside, by a task that notes how long it waited and how much its thread has worked. */
final class LoopProbe {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** The delay is the median of this many, so that one stall of the machine does not count as load. */
    private static final int DELAYS_KEPT = 15;

    private final Executor loop;
    private final Runnable task = this::answer;
    private final long[] delays = new long[DELAYS_KEPT];
    private int next;
    private long sentNanos;
    private long reportedNanos;
    private long reportedCpuNanos = -1;

    // Written by the loop before it clears the flag, and read only while that is clear.
    private long answeredNanos;
    private long cpuNanos = -1;
    private volatile boolean waiting;

    private volatile @Nullable RunQueueDelay runQueue;
    private long reportedWaitNanos;

    private long seenNanos;
    private long seenCpuNanos = -1;

    LoopProbe(Executor loop) {
        this.loop = loop;
    }

    /** Reads the last task's result and sends the next, unless the loop has yet to run the last. */
    void poll() {
        long now = System.nanoTime();
        next = (next + 1) % DELAYS_KEPT;
        if (waiting) {
            delays[next] = now - sentNanos;
            return;
        }
        delays[next] = answeredNanos - sentNanos;
        seenNanos = answeredNanos;
        seenCpuNanos = cpuNanos;
        sentNanos = now;
        waiting = true;
        loop.execute(task);
    }

    /** The loop's effort since this was last asked. */
    Load.Effort effort() {
        boolean measured = reportedCpuNanos >= 0 && seenNanos != reportedNanos;
        double period = (double) (seenNanos - reportedNanos);
        RunQueueDelay queue = runQueue;
        long waitNanos = queue == null ? 0 : queue.waitedNanos();
        double busy = measured ? Math.min(1, (seenCpuNanos - reportedCpuNanos) / period) : 0;
        double starved = measured ? Math.min(1 - busy, Math.max(0, waitNanos - reportedWaitNanos) / period) : 0;
        reportedWaitNanos = waitNanos;
        reportedNanos = seenNanos;
        reportedCpuNanos = seenCpuNanos;
        long[] sorted = delays.clone();
        Arrays.sort(sorted);
        return new Load.Effort(busy, starved, Duration.ofNanos(sorted[DELAYS_KEPT / 2]));
    }

    private void answer() {
        if (runQueue == null) {
            runQueue = new RunQueueDelay();
        }
        answeredNanos = System.nanoTime();
        cpuNanos = THREADS.getCurrentThreadCpuTime();
        waiting = false;
    }
}
