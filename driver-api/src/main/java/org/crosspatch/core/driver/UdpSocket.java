package org.crosspatch.core.driver;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** A bound UDP socket, used on its loop only. */
public interface UdpSocket {
    /** The largest datagram that is delivered; larger ones are counted and dropped. */
    int MAX_DATAGRAM = 2048;

    InetSocketAddress localAddress();

    /** Sends the buffer's remaining bytes, which are copied. A failure is counted, never thrown. */
    void send(ByteBuffer datagram, InetSocketAddress to);

    /** Also receives what is sent to a multicast group, on the interface that has the given address. */
    void joinMulticast(InetAddress group, InetAddress localInterface) throws IOException;

    void close();

    interface Receiver {
        /** The buffer is valid during the call only. An exception costs this packet and nothing else. */
        void receive(ByteBuffer datagram, InetSocketAddress from);
    }
}
