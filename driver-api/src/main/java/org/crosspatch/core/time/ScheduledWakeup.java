package org.crosspatch.core.time;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A wake-up on a loop that has only {@link Loop#schedule}. */
final class ScheduledWakeup implements Loop.Wakeup {
    private final Loop loop;
    private final Runnable task;
    private Loop.@Nullable Scheduled pending;

    ScheduledWakeup(Loop loop, Runnable task) {
        this.loop = loop;
        this.task = task;
    }

    @Override
    public void setFor(long dueNanos) {
        cancel();
        pending = loop.schedule(Duration.ofNanos(Math.max(0, dueNanos - loop.nanoTime())), () -> {
            pending = null;
            task.run();
        });
    }

    @Override
    public void cancel() {
        if (pending != null) {
            pending.cancel();
            pending = null;
        }
    }
}
