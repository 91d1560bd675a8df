package org.crosspatch.media.payload;

import java.nio.ByteBuffer;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.jspecify.annotations.Nullable;

/** Reads AMR-WB whose packing or payload type is not what was agreed, as relays send it. One instance serves one stream. */
public final class AmrWbGuesser {
    private static final int GOOD_QUALITY = 0x04;

    private final ByteBuffer rewritten =
            ByteBuffer.allocate(PacketFrames.MAX_FRAMES * (Codec.AMR_WB.maxFrameBytes() + 1));

    /** The one packing that the payload is exactly in, with {@code frames} filled; null if it is in neither, or in both. */
    public @Nullable AmrWbPayload read(ByteBuffer payload, PacketFrames frames) {
        boolean efficient = isExactly(AmrWbPayload.BANDWIDTH_EFFICIENT, payload, frames);
        if (efficient == isExactly(AmrWbPayload.OCTET_ALIGNED, payload, frames)) {
            return null;
        }
        AmrWbPayload packing = efficient ? AmrWbPayload.BANDWIDTH_EFFICIENT : AmrWbPayload.OCTET_ALIGNED;
        packing.read(payload, frames);
        return packing;
    }

    /** Length and padding must be right, and a good frame must have bits: a telephone event can pass for a list of empty ones. */
    private boolean isExactly(AmrWbPayload packing, ByteBuffer payload, PacketFrames frames) {
        if (!packing.read(payload, frames)) {
            return false;
        }
        boolean hasSound = false;
        for (int i = 0; i < frames.count(); i++) {
            byte header = frames.frame(i)[0];
            hasSound |= FrameType.bits(FrameType.of(header)) > 0 && (header & GOOD_QUALITY) != 0;
        }
        packing.write(frames, rewritten.clear());
        return hasSound && rewritten.flip().equals(payload);
    }
}
