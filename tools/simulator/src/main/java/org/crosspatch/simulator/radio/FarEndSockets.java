package org.crosspatch.simulator.radio;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.media.net.EpollLoop;
import org.jspecify.annotations.Nullable;

/** The UDP sockets of a far end, which can be cut off together and listened in on. Use it on the far end's loop. */
public final class FarEndSockets {
    /** Sees each datagram from the gateway before the far end does. */
    public interface Tap {
        void received(InetSocketAddress local, ByteBuffer datagram);
    }

    private final EpollLoop loop;
    private final Set<Plug> plugs = new LinkedHashSet<>();
    private final Set<Integer> ports = ConcurrentHashMap.newKeySet();
    private Tap tap = (local, datagram) -> {};
    private Predicate<ByteBuffer> withheld = datagram -> false;
    private boolean connected = true;

    FarEndSockets(EpollLoop loop) {
        this.loop = loop;
    }

    public void tap(Tap listener) {
        tap = listener;
    }

    /** The far end's datagrams that match are never sent. */
    public void withhold(Predicate<ByteBuffer> which) {
        withheld = which;
    }

    /** Any thread may ask. */
    boolean hasPort(int port) {
        return ports.contains(port);
    }

    public boolean isConnected() {
        return connected;
    }

    void connect(boolean state) {
        connected = state;
    }

    UdpSocket open(InetSocketAddress local, UdpSocket.Receiver receiver) throws IOException {
        Plug plug = new Plug(local, receiver);
        plugs.add(plug);
        ports.add(plug.localAddress().getPort());
        return plug;
    }

    /** Sends from every socket to wherever that socket last sent. */
    void sendEverywhere(byte[] datagram) {
        for (Plug plug : plugs) {
            if (plug.lastTo != null) {
                plug.send(ByteBuffer.wrap(datagram), plug.lastTo);
            }
        }
    }

    private final class Plug implements UdpSocket {
        private final UdpSocket socket;
        private @Nullable InetSocketAddress lastTo;

        Plug(InetSocketAddress local, Receiver receiver) throws IOException {
            socket = loop.openUdp(local, (datagram, from) -> {
                if (connected) {
                    tap.received(localAddress(), datagram.duplicate());
                    receiver.receive(datagram, from);
                }
            });
        }

        @Override
        public InetSocketAddress localAddress() {
            return socket.localAddress();
        }

        @Override
        public void send(ByteBuffer datagram, InetSocketAddress to) {
            lastTo = to;
            if (connected && !withheld.test(datagram)) {
                socket.send(datagram, to);
            }
        }

        @Override
        public void joinMulticast(InetAddress group, InetAddress localInterface) throws IOException {
            socket.joinMulticast(group, localInterface);
        }

        @Override
        public void close() {
            if (plugs.remove(this)) {
                ports.remove(localAddress().getPort());
            }
            socket.close();
        }
    }
}
