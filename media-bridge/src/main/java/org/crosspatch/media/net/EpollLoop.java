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

    /** In steps of niceness: about nine times the share of an ordinary thread. */
    private static final int FAVOUR = 10;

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

    /**
     * Has Linux run this loop before the program's other threads, if the process may ask for that. On a busy machine, the
     * compiler, the pages or a flood of SIP would otherwise each get as much of a processor as speech does.
     */
    public EpollLoop favoured() {
        execute(() -> {
            int niceness = Libc.getpriority(Libc.PRIO_PROCESS, Libc.THIS_THREAD) - FAVOUR;
            if (Libc.setpriority(Libc.PRIO_PROCESS, Libc.THIS_THREAD, niceness) < 0) {
                LOG.debug("Loop {} may not raise its priority", thread.getName());
            }
        });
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
        if (!thread.agenda().add(task)) {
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
        return thread.agenda().wakeup(task);
    }

    /** Binds a socket that reports to nobody. */
    public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver) throws IOException {
        return openUdp(local, receiver, SocketWatch.NONE);
    }

    @Override
    public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver, SocketWatch watch)
            throws IOException {
        return new EpollSocket(thread, thread.sockets(batched), local, dscp, receiver, watch);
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
