package org.crosspatch.gateway.loop;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.status.Monitor;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;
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
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final ScheduledThreadPoolExecutor executor;
    private final int maxWaiting;
    private final Monitor monitor;
    private final Counter dropped;
    private final Counter failed;
    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicBoolean overloaded = new AtomicBoolean();
    private volatile @Nullable Thread thread;

    public ControlLoop(int maxWaiting, Monitor monitor) {
        this.maxWaiting = maxWaiting;
        this.monitor = monitor;
        dropped = monitor.counter("tasks_dropped", "control");
        failed = monitor.counter("tasks_failed", "control");
        executor = new ScheduledThreadPoolExecutor(1, this::newThread, new ThreadPoolExecutor.DiscardPolicy());
        executor.setRemoveOnCancelPolicy(true);
        executor.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    /** Once the loop is closed, the task is dropped. */
    @Override
    public void execute(Runnable task) {
        if (waiting.get() < maxWaiting || Thread.currentThread().equals(thread)) {
            enqueue(task);
            return;
        }
        dropped.increment();
        if (overloaded.compareAndSet(false, true)) {
            monitor.raiseAlarm(
                    ALARM,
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
        return done.completeOnTimeout(false, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable task) {
        Future<?> pending = executor.schedule(() -> runLogged(task), delay.toNanos(), TimeUnit.NANOSECONDS);
        return () -> pending.cancel(false);
    }

    /** Runs the tasks already handed over, drops the timers and ends the thread. */
    @Override
    public void close() {
        executor.shutdown();
        try {
            if (!executor.awaitTermination(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.warn("The control loop did not stop within {} s", PATIENCE.toSeconds());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Thread newThread(Runnable work) {
        Thread started = new Thread(work, "control");
        thread = started;
        return started;
    }

    private void enqueue(Runnable task) {
        waiting.incrementAndGet();
        executor.execute(() -> {
            if (waiting.decrementAndGet() == 0 && overloaded.compareAndSet(true, false)) {
                monitor.clearAlarm(ALARM);
            }
            runLogged(task);
        });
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
