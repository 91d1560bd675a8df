package org.crosspatch.media.radio;

import java.time.Duration;
import org.crosspatch.core.time.Loop;

/** The loop as a driver sees it: what its tasks throw is counted against its channel, and its timers stop when it closes. */
final class DriverLoop implements Loop {
    private final Loop loop;
    private final ChannelReports reports;
    private boolean stopped;

    DriverLoop(Loop loop, ChannelReports reports) {
        this.loop = loop;
        this.reports = reports;
    }

    void stopTimers() {
        stopped = true;
    }

    /** Runs a task unless the driver is closed by then. Any thread may call it. */
    void executeWhileOpen(Runnable task) {
        loop.execute(() -> runWhileOpen(task));
    }

    @Override
    public long nanoTime() {
        return loop.nanoTime();
    }

    @Override
    public void execute(Runnable task) {
        loop.execute(() -> reports.runGuarded(task));
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable task) {
        return loop.schedule(delay, () -> runWhileOpen(task));
    }

    @Override
    public Wakeup wakeup(Runnable task) {
        return loop.wakeup(() -> runWhileOpen(task));
    }

    private void runWhileOpen(Runnable task) {
        if (!stopped) {
            reports.runGuarded(task);
        }
    }
}
