package org.crosspatch.gateway.loop;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.net.EpollLoop;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The core's one thread. A task that throws is logged and the next one runs. Other threads never wait for it: past its
 * bound their tasks are dropped, with an alarm. Its own tasks and timers are never dropped.
 */
public final class ControlLoop implements Loop, AutoCloseable {
    public static final int DEFAULT_MAX_WAITING = 100_000;

    private static final Logger LOG = LoggerFactory.getLogger(ControlLoop.class);
    private static final String ALARM = "control loop";
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    private final EpollLoop loop = EpollLoop.start("control").withRaisedPriority();
    private final int maxWaiting;
    private final Monitor monitor;
    private final Counter dropped;
    private final Counter failed;
    private final Runnable runNext = this::runNext;

    /** Kept here, and not wrapped, so that a media thread allocates nothing when it hands one over. */
    private final Deque<Runnable> waiting = new ArrayDeque<>();

    private final AtomicBoolean overloaded = new AtomicBoolean();

    public ControlLoop(int maxWaiting, Monitor monitor) {
        this.maxWaiting = maxWaiting;
        this.monitor = monitor;
        dropped = monitor.counter("tasks_dropped", "control");
        failed = monitor.counter("tasks_failed", "control");
    }

    /** Once the loop is closed, the task is dropped. */
    @Override
    public void execute(Runnable task) {
        if (waitingCount() < maxWaiting || loop.isCurrent()) {
            enqueue(task);
            return;
        }
        dropped.increment();
        if (overloaded.compareAndSet(false, true)) {
            monitor.raiseAlarm(
                    ALARM,
                    Severity.CRITICAL,
                    "Events arrive faster than the gateway can handle them, and some are lost.",
                    "Look for a partner or a channel that floods it, or lower max-calls.");
        }
    }

    /** Runs a task however many are waiting, and waits some seconds for it; false if it threw, or has not run by then. */
    public boolean runAndWait(Runnable task) {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        enqueue(() -> {
            task.run();
            done.complete(true);
        });
        enqueue(() -> done.complete(false));
        return done.completeOnTimeout(false, TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable task) {
        return loop.schedule(delay, () -> runLogged(task));
    }

    @Override
    public Wakeup wakeup(Runnable task) {
        return loop.wakeup(() -> runLogged(task));
    }

    /** Runs the tasks already handed over, drops the timers and ends the thread. */
    @Override
    public void close() {
        loop.close();
    }

    private void enqueue(Runnable task) {
        synchronized (waiting) {
            waiting.add(task);
        }
        loop.execute(runNext);
    }

    private int waitingCount() {
        synchronized (waiting) {
            return waiting.size();
        }
    }

    private void runNext() {
        Runnable task;
        synchronized (waiting) {
            task = waiting.remove();
        }
        if (waitingCount() == 0 && overloaded.compareAndSet(true, false)) {
            monitor.clearAlarm(ALARM);
        }
        runLogged(task);
    }

    private void runLogged(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            failed.increment();
            LOG.error("A task on the control loop failed; other calls go on. Please report this.", e);
        }
    }
}
