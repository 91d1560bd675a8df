package org.crosspatch.media.talk;

import java.nio.ByteBuffer;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.payload.PayloadFormat;

/** Splits one stream's RTP payloads into {@code frames}, which it reuses. */
public record Depacketiser(PayloadFormat format, PacketFrames frames) {
    Depacketiser(PayloadFormat format, Codec codec) {
        this(format, new PacketFrames(codec));
    }

    /** False if the payload is malformed. Its position does not move. */
    public boolean read(ByteBuffer payload) {
        return format.read(payload, frames);
    }

    /** Whether the payload is valid and has no bytes left over, which ciphertext almost never is. */
    public boolean readsExactly(ByteBuffer payload) {
        if (!read(payload)) {
            return false;
        }
        ByteBuffer rewritten = ByteBuffer.allocate(2 * UdpSocket.MAX_DATAGRAM);
        format.write(frames, rewritten);
        return rewritten.position() == payload.remaining();
    }
}
