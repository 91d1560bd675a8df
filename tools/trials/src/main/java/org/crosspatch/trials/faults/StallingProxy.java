package org.crosspatch.trials.faults;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** Stands in a TCP link, and can stop reading what the gateway sends while the other direction goes on. */
public final class StallingProxy implements AutoCloseable {
    /** So that little is sent before the window closes. */
    private static final int BUFFER_BYTES = 1024;

    private static final Duration POLL = Duration.ofMillis(20);

    private final ServerSocket listening = new ServerSocket();
    private final InetSocketAddress target;
    private final boolean gatewayDials;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile boolean stalled;

    /** @param gatewayDials whether the gateway connects to {@code listen}, or else listens at {@code target} */
    public StallingProxy(InetSocketAddress listen, InetSocketAddress target, boolean gatewayDials) throws IOException {
        this.target = target;
        this.gatewayDials = gatewayDials;
        listening.setReceiveBufferSize(BUFFER_BYTES);
        listening.bind(listen);
        start(this::accept);
    }

    public void stall(boolean state) {
        stalled = state;
    }

    /** Ends its connections, and refuses new ones. */
    @Override
    public void close() {
        stalled = false;
        end(listening);
        sockets.forEach(this::end);
    }

    private void accept() {
        while (!listening.isClosed()) {
            try {
                join(listening.accept());
            } catch (IOException e) {
                LockSupport.parkNanos(POLL.toNanos());
            }
        }
    }

    private void join(Socket caller) {
        Socket called = new Socket();
        sockets.addAll(List.of(caller, called));
        try {
            called.setReceiveBufferSize(BUFFER_BYTES);
            called.connect(target);
            start(() -> copy(caller, called, gatewayDials));
            start(() -> copy(called, caller, !gatewayDials));
        } catch (IOException e) {
            List.of(caller, called).forEach(this::end);
        }
    }

    private void copy(Socket from, Socket to, boolean fromGateway) {
        byte[] buffer = new byte[BUFFER_BYTES];
        try (from;
                to) {
            to.setTcpNoDelay(true);
            for (int count; (count = from.getInputStream().read(buffer)) >= 0; ) {
                while (fromGateway && stalled) {
                    LockSupport.parkNanos(POLL.toNanos());
                }
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException e) {
            List.of(from, to).forEach(this::end);
        }
    }

    private void end(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void start(Runnable task) {
        Thread thread = new Thread(task, "stalling proxy");
        thread.setDaemon(true);
        thread.start();
    }
}
