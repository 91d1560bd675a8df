package org.crosspatch.core.time;

import java.time.Duration;
import java.util.concurrent.Executor;

/** One thread's tasks and timers. {@link #execute} may be called from any thread, the rest only on the loop. */
public interface Loop extends Executor {
    /** Monotonic time from an arbitrary start; setting the system's clock does not move it. */
    long nanoTime();

    /** Runs a task on the loop after a delay. */
    Scheduled schedule(Duration delay, Runnable task);

    /** A task to be scheduled again and again, not yet set. On the loops that carry speech, that allocates nothing. */
    default Wakeup wakeup(Runnable task) {
        return new ScheduledWakeup(this, task);
    }

    /** A task that has not run yet. Once cancelled on the loop, it never runs. */
    interface Scheduled {
        void cancel();
    }

    /** A task that runs once each time that it is set. */
    interface Wakeup extends Scheduled {
        /** Sets the {@link #nanoTime} at which it runs, in place of any that was set before. */
        void setFor(long dueNanos);
    }
}
