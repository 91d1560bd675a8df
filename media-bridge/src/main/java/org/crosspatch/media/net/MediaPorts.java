package org.crosspatch.media.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.random.RandomGenerator;
import org.crosspatch.core.driver.UdpSocket;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The even ports of the media range. The odd one above a speech port is for its RTCP. All addresses share the
 * numbers. A freed port goes to the back of the queue, so that the late packets of one call do not reach the next.
 */
public final class MediaPorts {
    /** So many ports in a row that cannot be bound mean that the address is at fault. */
    private static final int MAX_ATTEMPTS = 1000;

    /** So many are kept while a port that is taken over is not yet bound. */
    private static final int MAX_EARLY_DATAGRAMS = 64;

    private static final Logger LOG = LoggerFactory.getLogger(MediaPorts.class);

    private final InetAddress usualAddress;
    private final int highest;
    private final Deque<Port> released = new ArrayDeque<>();
    private final Deque<Integer> free = new ArrayDeque<>();
    private final int total;

    public MediaPorts(InetAddress address, int lowest, int highest) {
        this.usualAddress = address;
        this.highest = highest;
        for (int port = lowest + lowest % 2; port <= highest; port += 2) {
            free.add(port);
        }
        total = free.size();
    }

    public synchronized int inUse() {
        return total - free.size();
    }

    /** Peers of a gateway that crashed still send to its ports, so the next one should not begin where it did. */
    public synchronized void beginAtRandom(RandomGenerator random) {
        for (int skipped = random.nextInt(free.size() + 1); skipped > 0; skipped--) {
            free.add(free.remove());
        }
    }

    /**
     * Binds the next port that no other program has, or else takes over one that is {@linkplain Port#release released}.
     * Any thread may call it; closing the socket frees the port.
     *
     * @param own null for the usual address
     */
    public synchronized Port open(
            @Nullable InetAddress own, SocketLoop loop, UdpSocket.Receiver receiver, SocketMonitor watch)
            throws IOException {
        InetAddress address = own == null ? usualAddress : own;
        String reason = "every port of the range is in use";
        for (int attempts = Math.min(free.size(), MAX_ATTEMPTS); attempts > 0; attempts--) {
            int number = free.remove();
            try {
                Port port = new Port(new InetSocketAddress(address, number), loop, receiver, watch);
                port.socket = loop.openUdp(port.local, receiver, watch);
                return port;
            } catch (IOException e) {
                free.add(number);
                reason = String.valueOf(e.getMessage());
            }
        }
        // If free ports could not be bound, only one that is bound at this address shows that the address is usable.
        Port closing = released.stream()
                .filter(port -> free.isEmpty() || port.local.getAddress().equals(address))
                .findFirst()
                .orElse(null);
        if (closing == null) {
            throw new IOException("No media port can be opened on " + address.getHostAddress() + ": " + reason);
        }
        released.remove(closing);
        Port successor = new Port(new InetSocketAddress(address, closing.local.getPort()), loop, receiver, watch);
        successor.awaitsPredecessor = true;
        closing.successor = successor;
        return successor;
    }

    private synchronized void release(Port port) {
        if (!port.isReleased) {
            port.isReleased = true;
            released.add(port);
        }
    }

    private synchronized void giveBack(Port port) {
        port.isReleased = true;
        released.remove(port);
        Port successor = port.successor;
        if (successor == null) {
            free.add(port.local.getPort());
        } else {
            successor.loop.execute(successor::takeOver);
        }
    }

    /** A socket on a port of the range. One that takes a port over is bound as soon as the other loop has closed that. */
    public final class Port implements UdpSocket {
        private record Unsent(ByteBuffer datagram, InetSocketAddress to) {}

        private final InetSocketAddress local;
        private final SocketLoop loop;
        private final Receiver receiver;
        private final SocketMonitor watch;
        private final List<Unsent> early = new ArrayList<>();
        private @Nullable UdpSocket socket;
        private @Nullable Receiver rtcpReceiver;
        private @Nullable UdpSocket rtcpSocket;
        private boolean awaitsPredecessor;
        private boolean closed;

        // The lock of the range guards these two.
        private boolean isReleased;
        private @Nullable Port successor;

        private Port(InetSocketAddress local, SocketLoop loop, Receiver receiver, SocketMonitor watch) {
            this.local = local;
            this.loop = loop;
            this.receiver = receiver;
            this.watch = watch;
        }

        /** Says that its loop is about to close it, so that the port may be promised to another. Any thread may call it. */
        public void release() {
            MediaPorts.this.release(this);
        }

        /** Binds the port above too, on its loop. Speech goes on without RTCP if that is outside the range, or taken. */
        public void openRtcp(Receiver ofReports) {
            rtcpReceiver = ofReports;
            if (socket != null && !closed && local.getPort() < highest) {
                try {
                    rtcpSocket = loop.openUdp(
                            new InetSocketAddress(local.getAddress(), local.getPort() + 1), ofReports, watch);
                } catch (IOException e) {
                    LOG.warn(
                            "RTCP port {} cannot be bound: {}. Keep other programs out of the range.",
                            local.getPort() + 1,
                            e.getMessage());
                }
            }
        }

        public void sendRtcp(ByteBuffer datagram, InetSocketAddress to) {
            if (rtcpSocket != null) {
                rtcpSocket.send(datagram, to);
            }
        }

        @Override
        public InetSocketAddress localAddress() {
            return local;
        }

        @Override
        public void send(ByteBuffer datagram, InetSocketAddress to) {
            if (socket != null) {
                socket.send(datagram, to);
            } else if (awaitsPredecessor && early.size() < MAX_EARLY_DATAGRAMS) {
                early.add(new Unsent(
                        ByteBuffer.allocate(datagram.remaining())
                                .put(datagram.duplicate())
                                .flip(),
                        to));
            } else {
                watch.unsent().increment();
            }
        }

        @Override
        public void joinMulticast(InetAddress group, InetAddress localInterface) throws IOException {
            if (socket == null) {
                throw new IOException("Media port " + local.getPort() + " is not yet bound");
            }
            socket.joinMulticast(group, localInterface);
        }

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                if (socket != null) {
                    socket.close();
                }
                if (rtcpSocket != null) {
                    rtcpSocket.close();
                    rtcpSocket = null;
                }
                if (!awaitsPredecessor) {
                    giveBack(this);
                }
            }
        }

        private void takeOver() {
            awaitsPredecessor = false;
            if (closed) {
                giveBack(this);
                return;
            }
            try {
                socket = loop.openUdp(local, receiver, watch);
            } catch (IOException e) {
                LOG.error(
                        "Media port {} cannot be bound again: {}. Keep other programs out of the range.",
                        local.getPort(),
                        e.getMessage());
            }
            if (rtcpReceiver != null) {
                openRtcp(rtcpReceiver);
            }
            early.forEach(unsent -> send(unsent.datagram(), unsent.to()));
            early.clear();
        }
    }
}
