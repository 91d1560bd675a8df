package org.crosspatch.media.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.crosspatch.core.driver.UdpSocket;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A UDP socket on an {@link EpollLoop}. It remembers its last peer each way, so a steady stream allocates nothing. */
final class EpollSocket implements UdpSocket {
    private static final Logger LOG = LoggerFactory.getLogger(EpollSocket.class);

    private static final int DATAGRAM = 2;
    private static final int LEVEL_IP = 0;
    private static final int LEVEL_IPV6 = 41;
    private static final int IP_TOS = 1;
    private static final int IPV6_TCLASS = 67;
    private static final int IP_ADD_MEMBERSHIP = 35;
    private static final int IPV6_ADD_MEMBERSHIP = 20;
    private static final int MEMBERSHIP_BYTES = 20;
    private static final int MAX_SENT = 65_535;

    /** What the sockets of one loop use in turn. */
    static final class Buffers {
        /** One byte more than the limit shows that a datagram was longer. */
        private final Libc.Block received = Libc.Block.of(MAX_DATAGRAM + 1);

        private final Libc.Block sent = Libc.Block.of(MAX_SENT);
        private final Libc.Block peer = Libc.Block.of(Sockaddr.MAX_BYTES);
        private final Libc.Block peerLength = Libc.Block.of(Integer.BYTES);
        private final byte[] peerBytes = new byte[Sockaddr.MAX_BYTES];
    }

    private final LoopThread loop;
    private final SocketSet set;
    private final int descriptor;
    private final InetSocketAddress local;
    private final Receiver receiver;
    private final SocketMonitor monitor;
    private @Nullable InetSocketAddress destination;
    private byte[] destinationBytes = {};
    private @Nullable InetSocketAddress source;
    private byte[] sourceBytes = {};
    private boolean faultLogged;
    private boolean closed;

    /** Binds at once, on any thread, and begins to listen when the loop gets to it. */
    EpollSocket(
            LoopThread loop,
            SocketSet set,
            InetSocketAddress wanted,
            int dscp,
            Receiver receiver,
            SocketMonitor monitor)
            throws IOException {
        this.loop = loop;
        this.set = set;
        this.receiver = receiver;
        this.monitor = monitor;
        if (wanted.isUnresolved()) {
            throw new UnknownHostException(wanted.getHostString());
        }
        short family = Sockaddr.family(wanted.getAddress());
        descriptor = Libc.checked(Libc.socket(family, DATAGRAM | Libc.NONBLOCK | Libc.CLOEXEC, 0));
        try {
            local = bind(wanted);
            mark(family, dscp);
            if (!loop.queue().add(this::listen)) {
                throw new IOException("Loop " + loop.getName() + " is closed");
            }
        } catch (IOException e) {
            Libc.close(descriptor);
            throw e;
        }
    }

    int descriptor() {
        return descriptor;
    }

    @Override
    public InetSocketAddress localAddress() {
        return local;
    }

    @Override
    public void send(ByteBuffer datagram, InetSocketAddress to) {
        int count = datagram.remaining();
        if (!loop.isCurrent()) {
            ByteBuffer copy = ByteBuffer.allocate(count).put(0, datagram, datagram.position(), count);
            loop.queue().add(() -> send(copy, to));
        } else if (closed || to.isUnresolved() || count > MAX_SENT || !write(datagram, to)) {
            monitor.unsent().increment();
        }
    }

    @Override
    public void joinMulticast(InetAddress group, InetAddress localInterface) throws IOException {
        NetworkInterface network = NetworkInterface.getByInetAddress(localInterface);
        if (network == null) {
            throw new IOException("No network interface has the address " + localInterface.getHostAddress());
        }
        ByteBuffer request = ByteBuffer.allocate(MEMBERSHIP_BYTES).order(ByteOrder.nativeOrder());
        request.put(group.getAddress());
        try {
            if (Sockaddr.family(group) == Sockaddr.INET) {
                setOption(LEVEL_IP, IP_ADD_MEMBERSHIP, request.putInt(0).putInt(network.getIndex()));
            } else {
                setOption(LEVEL_IPV6, IPV6_ADD_MEMBERSHIP, request.putInt(network.getIndex()));
            }
        } catch (IOException e) {
            throw new IOException("Cannot join the multicast group " + group.getHostAddress(), e);
        }
    }

    @Override
    public void close() {
        if (!loop.isCurrent()) {
            loop.queue().add(this::close);
        } else if (!closed) {
            closed = true;
            set.remove(this);
            Libc.close(descriptor);
        }
    }

    /** Hands one datagram to the receiver, if there is one. */
    void read() {
        Buffers buffers = loop.buffers();
        ByteBuffer datagram = buffers.received.bytes();
        buffers.peerLength.bytes().putInt(0, Sockaddr.MAX_BYTES);
        int count = Libc.recvfrom(
                descriptor,
                buffers.received.address(),
                datagram.capacity(),
                0,
                buffers.peer.address(),
                buffers.peerLength.address());
        if (count > MAX_DATAGRAM) {
            monitor.oversized().increment();
        } else if (count >= 0) {
            deliver(datagram.clear().limit(count).order(ByteOrder.BIG_ENDIAN), sender(buffers));
        }
    }

    private InetSocketAddress bind(InetSocketAddress wanted) throws IOException {
        byte[] address = Sockaddr.write(wanted);
        Libc.checked(Libc.bind(descriptor, address, address.length));
        Libc.checked(Libc.getsockname(descriptor, address, new int[] {address.length}));
        return Sockaddr.read(address);
    }

    private void mark(short family, int dscp) throws IOException {
        // The two low bits of the traffic class are for congestion notices.
        ByteBuffer trafficClass = ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.nativeOrder())
                .putInt(dscp << 2);
        setOption(LEVEL_IP, IP_TOS, trafficClass);
        if (family == Sockaddr.INET6) {
            setOption(LEVEL_IPV6, IPV6_TCLASS, trafficClass);
        }
    }

    private void setOption(int level, int option, ByteBuffer written) throws IOException {
        byte[] value = new byte[written.position()];
        written.get(0, value);
        Libc.checked(Libc.setsockopt(descriptor, level, option, value, value.length));
    }

    private void listen() {
        try {
            if (!closed) {
                set.add(this);
            }
        } catch (IOException e) {
            LOG.error("Port {} cannot be listened on, as the system is short of memory", local, e);
            close();
        }
    }

    private boolean write(ByteBuffer datagram, InetSocketAddress to) {
        monitor.tap().packet(local, to, datagram);
        if (!to.equals(destination)) {
            destination = to;
            destinationBytes = Sockaddr.write(to);
        }
        Buffers buffers = loop.buffers();
        int count = datagram.remaining();
        buffers.sent.bytes().put(0, datagram, datagram.position(), count);
        buffers.peer.bytes().put(0, destinationBytes);
        return Libc.sendto(descriptor, buffers.sent.address(), count, 0, buffers.peer.address(), Sockaddr.MAX_BYTES)
                >= 0;
    }

    private InetSocketAddress sender(Buffers buffers) {
        int length = buffers.peerLength.bytes().getInt(0);
        buffers.peer.bytes().get(0, buffers.peerBytes);
        if (source == null || !Arrays.equals(buffers.peerBytes, 0, length, sourceBytes, 0, length)) {
            sourceBytes = buffers.peerBytes.clone();
            source = Sockaddr.read(sourceBytes);
        }
        return source;
    }

    private void deliver(ByteBuffer datagram, InetSocketAddress from) {
        try {
            monitor.tap().packet(from, local, datagram);
            receiver.receive(datagram, from);
        } catch (RuntimeException | Error e) {
            monitor.faults().increment();
            if (!faultLogged) {
                faultLogged = true;
                LOG.error("A packet from {} to {} was dropped; more such faults are only counted", from, local, e);
            }
        }
    }
}
