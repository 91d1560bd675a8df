package org.crosspatch.media;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.media.net.SocketLoop;
import org.crosspatch.media.net.SocketMonitor;
import org.crosspatch.testing.VirtualLoop;

/** Sockets on the virtual clock. A datagram arrives as it is sent. */
final class VirtualNetwork implements SocketLoop {
    final VirtualLoop clock = new VirtualLoop();
    final Map<InetSocketAddress, UdpSocket.Receiver> bound = new HashMap<>();

    /** Where the system refuses to send. */
    final Set<InetSocketAddress> unroutable = new HashSet<>();

    record KeepAlive(long millis, InetSocketAddress to) {}

    /** The empty datagrams that were sent, which no receiver is given. */
    final List<KeepAlive> keepAlives = new ArrayList<>();

    void deliver(ByteBuffer datagram, InetSocketAddress from, InetSocketAddress to) {
        bound.getOrDefault(to, (bytes, sender) -> {}).receive(datagram.duplicate(), from);
    }

    @Override
    public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver, SocketMonitor watch)
            throws IOException {
        if (bound.putIfAbsent(local, receiver) != null) {
            throw new BindException("Address already in use");
        }
        return new UdpSocket() {
            @Override
            public InetSocketAddress localAddress() {
                return local;
            }

            @Override
            public void send(ByteBuffer datagram, InetSocketAddress to) {
                if (unroutable.contains(to)) {
                    watch.unsent().increment();
                } else if (!datagram.hasRemaining()) {
                    keepAlives.add(new KeepAlive(nanoTime() / 1_000_000, to));
                } else {
                    deliver(datagram, local, to);
                }
            }

            @Override
            public void joinMulticast(InetAddress group, InetAddress localInterface) throws IOException {
                throw new IOException("This network has no multicast");
            }

            @Override
            public void close() {
                bound.remove(local);
            }
        };
    }

    @Override
    public long nanoTime() {
        return clock.nanoTime();
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable task) {
        return clock.schedule(delay, task);
    }

    @Override
    public void execute(Runnable task) {
        clock.execute(task);
    }
}
