package org.crosspatch.media.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.crosspatch.core.driver.UdpSocket;

/** A socket whose owner is told, once, when it is closed. */
public final class TrackedSocket implements UdpSocket {
    private final UdpSocket socket;
    private final Consumer<UdpSocket> onClosed;
    private boolean closed;

    public TrackedSocket(UdpSocket socket, Consumer<UdpSocket> onClosed) {
        this.socket = socket;
        this.onClosed = onClosed;
    }

    @Override
    public InetSocketAddress localAddress() {
        return socket.localAddress();
    }

    @Override
    public void send(ByteBuffer datagram, InetSocketAddress to) {
        socket.send(datagram, to);
    }

    @Override
    public void joinMulticast(InetAddress group, InetAddress localInterface) throws IOException {
        socket.joinMulticast(group, localInterface);
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            socket.close();
            onClosed.accept(this);
        }
    }
}
