package org.crosspatch.operations.history;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.crosspatch.media.capture.PcapFormat;

/** One SIP or floor control message as it passed. */
record Packet(Instant at, InetSocketAddress from, InetSocketAddress to, ByteBuffer payload) {
    Packet with(byte[] changed) {
        return new Packet(at, from, to, ByteBuffer.wrap(changed));
    }

    byte[] pcapEntry() {
        return PcapFormat.entry(at, from, to, payload);
    }
}
