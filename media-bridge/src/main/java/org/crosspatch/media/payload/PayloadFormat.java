package org.crosspatch.media.payload;

import java.nio.ByteBuffer;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;

/** One way of packing frames into an RTP payload. It has no state and allocates nothing. */
public sealed interface PayloadFormat permits AmrWbPayload, WholeFrames {
    static PayloadFormat of(SpeechFormat format) {
        if (format.codec() != Codec.AMR_WB) {
            return new WholeFrames(format.codec().maxFrameBytes());
        }
        return format.octetAligned() ? AmrWbPayload.OCTET_ALIGNED : AmrWbPayload.BANDWIDTH_EFFICIENT;
    }

    /**
     * Replaces {@code frames} with those in the buffer's remaining bytes, without moving its position.
     *
     * @return false if the payload is broken or holds more than {@link PacketFrames#MAX_FRAMES}
     */
    boolean read(ByteBuffer payload, PacketFrames frames);

    /** Writes at least one frame at the buffer's position. */
    void write(PacketFrames frames, ByteBuffer payload);
}
