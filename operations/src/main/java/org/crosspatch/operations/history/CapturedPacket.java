package org.crosspatch.operations.history;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.crosspatch.media.capture.PcapFormat;

/** One SIP or floor control message as it passed. */
record CapturedPacket(Instant at, InetSocketAddress from, InetSocketAddress to, ByteBuffer payload) {
    CapturedPacket with(byte[] changed) {
        return new CapturedPacket(at, from, to, ByteBuffer.wrap(changed));
    }

    byte[] pcapEntry() {
        return PcapFormat.entry(at, from, to, payload);
    }
}
