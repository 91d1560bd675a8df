package org.crosspatch.media.net;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.crosspatch.core.driver.UdpSocket;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A loop on a thread of its own, whose tasks, wake-ups and datagrams allocate nothing. A task that throws is logged, and
 * the loop goes on.
 */
public final class EpollLoop implements SocketLoop, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EpollLoop.class);
    private static final Duration CLOSE_LIMIT = Duration.ofSeconds(10);

    private final LoopThread thread;
    private final int dscp;
    private final boolean batched;

    private EpollLoop(LoopThread thread, int dscp, boolean batched) {
        this.thread = thread;
        this.dscp = dscp;
        this.batched = batched;
    }

    /** Starts a loop. The name is its thread's. */
    public static EpollLoop start(String name) {
        try {
            LoopThread thread = new LoopThread(name);
            thread.start();
            return new EpollLoop(thread, 0, false);
        } catch (IOException e) {
            throw new UncheckedIOException("Loop " + name + " cannot start: " + e.getMessage(), e);
        }
    }

    @Override
    public EpollLoop forSpeech(int speechDscp) {
        return new EpollLoop(thread, speechDscp, true);
    }

    @Override
    public EpollLoop forControl(int controlDscp) {
        return new EpollLoop(thread, controlDscp, false);
    }

    /** See {@link Scheduling#raisePriority}. */
    public EpollLoop withRaisedPriority() {
        execute(Scheduling::raisePriority);
        return this;
    }

    /**
     * Has Linux run this loop the moment it wakes, if the process may ask for that. A greater share is not enough for speech:
     * a thread with one still waits its turn, and behind another loop while a processor is idle.
     */
    public EpollLoop inRealTime() {
        withRaisedPriority().execute(thread::runInRealTime);
        return this;
    }

    /** Whether the caller is running on this loop. */
    public boolean isCurrent() {
        return thread.isCurrent();
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    /** Once the loop is closed, the task is dropped. */
    @Override
    public void execute(Runnable task) {
        if (!thread.queue().add(task)) {
            LOG.debug("Loop {} is closed and dropped a task", thread.getName());
        }
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable task) {
        Wakeup once = wakeup(task);
        once.setFor(nanoTime() + delay.toNanos());
        return once;
    }

    @Override
    public Wakeup wakeup(Runnable task) {
        return thread.queue().wakeup(task);
    }

    /** Binds a socket that reports to nobody. */
    public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver) throws IOException {
        return openUdp(local, receiver, SocketMonitor.NONE);
    }

    @Override
    public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver, SocketMonitor monitor)
            throws IOException {
        return new EpollSocket(thread, thread.sockets(batched), local, dscp, receiver, monitor);
    }

    /** Runs the tasks already handed over, so that what they send gets out; then closes every socket and ends the thread. */
    @Override
    public void close() {
        thread.finish();
        if (isCurrent()) {
            return;
        }
        // A program that is stopped by an interrupt must still wait for its transmitters to be unkeyed.
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(CLOSE_LIMIT.toMillis());
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (thread.isAlive()) {
            LOG.warn("Loop {} did not stop within {} s", thread.getName(), CLOSE_LIMIT.toSeconds());
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
