package org.crosspatch.media.net;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread of an {@link EpollLoop}. Each turn it reads its sockets, runs its tasks, and runs the timers that are due. */
final class LoopThread extends Thread {
    private static final Logger LOG = LoggerFactory.getLogger(LoopThread.class);

    /** A tick's speech can take milliseconds to encode, so floor messages get a turn this often. */
    private static final long SLICE_NANOS = TimeUnit.MICROSECONDS.toNanos(750);

    /** While it stops, tasks may hand on further tasks so many times. */
    private static final int LAST_ROUNDS = 100;

    private final Poller poller = new Poller();
    private final TaskQueue queue = new TaskQueue(poller::wake);
    private final EpollSocket.Buffers buffers = new EpollSocket.Buffers();
    private @Nullable RealTimePriority realTime;
    private boolean stopping;

    LoopThread(String name) throws IOException {
        super(name);
        setDaemon(false);
    }

    TaskQueue queue() {
        return queue;
    }

    SocketSet sockets(boolean batched) {
        return poller.sockets(batched);
    }

    EpollSocket.Buffers buffers() {
        return buffers;
    }

    /** Call it on this thread. */
    void runInRealTime() {
        realTime = RealTimePriority.claim().orElse(null);
        if (realTime == null) {
            LOG.debug("Loop {} may not run in real time", getName());
        }
    }

    boolean isCurrent() {
        return equals(Thread.currentThread());
    }

    /** Ends the thread, after the tasks that it has been handed. */
    void finish() {
        queue.add(() -> stopping = true);
    }

    @Override
    public void run() {
        try (poller) {
            while (!stopping) {
                rest();
                poller.read();
                runTasks();
                runTimers();
                runTasks();
            }
            for (int round = 0; round < LAST_ROUNDS; round++) {
                runTasks();
            }
            queue.close();
            runTasks();
        } finally {
            if (realTime != null) {
                realTime.close();
            }
        }
    }

    private void rest() {
        if (realTime == null) {
            poller.await(queue);
            return;
        }
        poller.pause(realTime.endTurn());
        poller.await(queue);
        realTime.beginTurn();
    }

    private void runTasks() {
        for (int left = queue.taskCount(); left > 0; left--) {
            runLogged(queue.nextTask());
        }
    }

    private void runTimers() {
        long start = System.nanoTime();
        while (!stopping && System.nanoTime() - start < SLICE_NANOS) {
            Runnable due = queue.nextDue(start);
            if (due == null) {
                return;
            }
            runLogged(due);
        }
    }

    private void runLogged(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            LOG.error("A task on loop {} failed", getName(), e);
        }
    }
}
