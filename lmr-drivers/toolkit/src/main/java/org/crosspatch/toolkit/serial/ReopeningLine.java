package org.crosspatch.toolkit.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** Keeps a port open from a thread of its own, which also drives and reads the pins, so that no stuck write delays them. */
final class ReopeningLine implements SerialLine {
    private static final Duration REOPEN_INTERVAL = Duration.ofSeconds(1);
    private static final Duration PIN_INTERVAL = Duration.ofMillis(10);
    private static final Duration SHUTDOWN_GRACE = Duration.ofSeconds(3);
    private static final int MAX_UNREAD_CHUNKS = 1024;
    private static final Set<ReopeningLine> RUNNING = ConcurrentHashMap.newKeySet();
    private static final AtomicBoolean HOOKED = new AtomicBoolean();

    /** An open port and the pins wanted on it. They go together, so that no pin is raised on the next port. */
    private record Session(OpenPort port, Set<Output> wanted) {}

    private final SerialOptions options;
    private final Loop loop;
    private final Listener listener;
    private final Thread thread = new Thread(this::keepOpen, "serial");
    private final Semaphore unread = new Semaphore(MAX_UNREAD_CHUNKS);
    private volatile boolean closed;

    /** The session as the loop knows it; only the loop touches this. */
    private @Nullable Session announced;

    private ReopeningLine(SerialOptions options, Loop loop, Listener listener) {
        this.options = options;
        this.loop = loop;
        this.listener = listener;
    }

    static ReopeningLine start(SerialOptions options, Loop loop, Listener listener) {
        ReopeningLine line = new ReopeningLine(options, loop, listener);
        RUNNING.add(line);
        line.thread.setDaemon(true);
        line.thread.start();
        return line;
    }

    @Override
    public boolean write(byte[] bytes) {
        return !closed && announced != null && announced.port().write(bytes.clone());
    }

    @Override
    public void set(Output pin, boolean raised) {
        if (announced == null) {
            return;
        }
        if (raised) {
            announced.wanted().add(pin);
        } else {
            announced.wanted().remove(pin);
        }
        LockSupport.unpark(thread);
    }

    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
    }

    private void keepOpen() {
        String lastProblem = "";
        try {
            while (!closed) {
                try {
                    OpenPort port = open();
                    lastProblem = "";
                    serve(new Session(port, ConcurrentHashMap.newKeySet()));
                } catch (PortException e) {
                    if (!e.problem().equals(lastProblem)) {
                        lastProblem = e.problem();
                        tell(() -> {
                            announced = null;
                            listener.lost(e.problem(), e.remedy());
                        });
                    }
                    pause(REOPEN_INTERVAL);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            RUNNING.remove(this);
        }
    }

    private OpenPort open() throws PortException {
        try {
            if (!HOOKED.getAndSet(true)) {
                SerialPort.addShutdownHook(new Thread(ReopeningLine::closeAll));
            }
            return OpenPort.open(options);
        } catch (LinkageError e) {
            throw new PortException(
                    "The serial port library cannot be loaded: " + e,
                    "Check that the temporary folder can be written to and allows programs to run.");
        }
    }

    private void serve(Session session) throws PortException, InterruptedException {
        OpenPort port = session.port();
        try {
            tell(() -> {
                announced = session;
                listener.opened();
            });
            port.start(this::received);
            Set<Input> known = Set.of();
            while (!closed) {
                if (port.isBroken()) {
                    throw new PortException(
                            "Serial port " + options.port() + " has gone.",
                            "Plug the adapter back in; it is picked up by itself.");
                }
                port.drive(session.wanted());
                Set<Input> inputs = port.inputs();
                if (!inputs.equals(known)) {
                    known = inputs;
                    tell(() -> listener.inputsChanged(inputs));
                }
                LockSupport.parkNanos(PIN_INTERVAL.toNanos());
            }
        } finally {
            port.close();
        }
    }

    /** A loop that has fallen far behind loses bytes, as it would to a full UART. */
    private void received(byte[] bytes) {
        if (unread.tryAcquire()) {
            tell(() -> {
                unread.release();
                if (announced != null) {
                    listener.received(bytes);
                }
            });
        }
    }

    private void tell(Runnable news) {
        loop.execute(() -> {
            if (!closed) {
                news.run();
            }
        });
    }

    private void pause(Duration time) {
        long deadline = System.nanoTime() + time.toNanos();
        while (!closed && deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(deadline - System.nanoTime());
        }
    }

    /** jSerialComm closes every port as the program ends. This runs first, and gives the drivers time to unkey. */
    private static void closeAll() {
        awaitNoneRunning();
        RUNNING.forEach(ReopeningLine::close);
        awaitNoneRunning();
    }

    private static void awaitNoneRunning() {
        long deadline = System.nanoTime() + SHUTDOWN_GRACE.toNanos();
        while (!RUNNING.isEmpty() && deadline - System.nanoTime() > 0) {
            LockSupport.parkNanos(PIN_INTERVAL.toNanos());
        }
    }
}
