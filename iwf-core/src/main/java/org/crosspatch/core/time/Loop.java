package org.crosspatch.core.time;

import java.time.Duration;
import java.util.concurrent.Executor;

/** One thread's tasks and timers. {@link #execute} may be called from any thread, the rest only on the loop. */
public interface Loop extends Executor {
    /** Monotonic time from an arbitrary start; setting the system's clock does not move it. */
    long nanoTime();

    /** Runs a task on the loop after a delay. */
    Scheduled schedule(Duration delay, Runnable task);

    /** A task that has not run yet. Once cancelled on the loop, it never runs. */
    interface Scheduled {
        void cancel();
    }
}
