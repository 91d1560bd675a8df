package org.crosspatch.testing;

import java.time.Duration;
import java.util.Comparator;
import java.util.TreeSet;
import org.crosspatch.core.time.Loop;

/** A loop whose time moves only when told to, for testing rules and drivers on the caller's one thread. */
public final class VirtualLoop implements Loop {
    private record Task(long dueNanos, long order, Runnable action) {}

    private final TreeSet<Task> tasks =
            new TreeSet<>(Comparator.comparingLong(Task::dueNanos).thenComparingLong(Task::order));
    private long nowNanos;
    private long scheduledCount;

    @Override
    public long nanoTime() {
        return nowNanos;
    }

    @Override
    public void execute(Runnable task) {
        schedule(Duration.ZERO, task);
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable action) {
        Task task = new Task(nowNanos + Math.max(0, delay.toNanos()), scheduledCount++, action);
        tasks.add(task);
        return () -> tasks.remove(task);
    }

    /** Runs, in order, everything that falls due within the given time. */
    public void advance(Duration time) {
        long endNanos = nowNanos + time.toNanos();
        while (!tasks.isEmpty() && tasks.first().dueNanos() <= endNanos) {
            Task task = tasks.first();
            tasks.remove(task);
            nowNanos = task.dueNanos();
            task.action().run();
        }
        nowNanos = endNanos;
    }

    /** Runs what is due now. */
    public void settle() {
        advance(Duration.ZERO);
    }

    public int pendingTasks() {
        return tasks.size();
    }
}
