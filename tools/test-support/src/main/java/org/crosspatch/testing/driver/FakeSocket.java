package org.crosspatch.testing.driver;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.time.Loop;

/** A socket that keeps what is sent through it, and receives what a test delivers. */
public final class FakeSocket implements UdpSocket {
    /** One datagram that the driver sent, and when on the virtual clock. */
    public record Sent(Duration time, InetSocketAddress to, String hex) {
        public byte[] bytes() {
            return HexFormat.of().parseHex(hex);
        }
    }

    private final Loop loop;
    private final InetSocketAddress local;
    private final Receiver receiver;
    private final List<Sent> sent = new ArrayList<>();
    private final List<InetAddress> multicastGroups = new ArrayList<>();
    private boolean closed;

    FakeSocket(Loop loop, InetSocketAddress local, Receiver receiver) {
        this.loop = loop;
        this.local = local;
        this.receiver = receiver;
    }

    /** Hands the driver a datagram now. An exception from the driver reaches the test. */
    public void deliver(byte[] datagram, InetSocketAddress from) {
        if (!closed) {
            receiver.receive(ByteBuffer.wrap(datagram.clone()), from);
        }
    }

    /** The hex may hold spaces. */
    public void deliver(String hex, InetSocketAddress from) {
        deliver(HexFormat.of().parseHex(hex.replace(" ", "")), from);
    }

    /** What has been sent since the last take. */
    public List<Sent> take() {
        List<Sent> taken = List.copyOf(sent);
        sent.clear();
        return taken;
    }

    public List<String> takeHex() {
        return take().stream().map(Sent::hex).toList();
    }

    public List<InetAddress> multicastGroups() {
        return multicastGroups;
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    public InetSocketAddress localAddress() {
        return local;
    }

    @Override
    public void send(ByteBuffer datagram, InetSocketAddress to) {
        byte[] bytes = new byte[datagram.remaining()];
        datagram.duplicate().get(bytes);
        if (!closed) {
            sent.add(new Sent(
                    Duration.ofNanos(loop.nanoTime()), to, HexFormat.of().formatHex(bytes)));
        }
    }

    @Override
    public void joinMulticast(InetAddress group, InetAddress localInterface) {
        multicastGroups.add(group);
    }

    @Override
    public void close() {
        closed = true;
    }
}
