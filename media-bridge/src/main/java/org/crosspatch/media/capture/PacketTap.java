package org.crosspatch.media.capture;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Sees every datagram that a socket sends or receives. Several threads call it at once. */
public interface PacketTap {
    PacketTap NONE = (from, to, payload) -> {};

    /** The payload is the buffer's remaining bytes. It is valid during the call only, and must be left as it is. */
    void packet(InetSocketAddress from, InetSocketAddress to, ByteBuffer payload);
}
