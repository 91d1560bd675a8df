package org.crosspatch.tetra.brew.message;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.crosspatch.core.speech.Codec;
import org.jspecify.annotations.Nullable;

/** 60 ms of speech: a header octet, two ACELP frames of 137 bits back to back, and six bits of padding. */
public final class VoicePair {
    public static final int BYTES = 36;

    private static final int FRAME_BITS = 137;
    private static final int GOOD_SPEECH = 0x80;
    private static final int PADDING = 0x3F;
    /** Which halves of the slot were stolen for signalling: 0 neither, 1 and 2 the first, the rest both. */
    private static final int STEALING = 0x70;

    private static final int BOTH_STOLEN = 0x30;
    private static final int FIRST_BAD = 0x08;
    private static final int SECOND_BAD = 0x04;

    private final byte[] bytes;

    private VoicePair(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Two frames in the layout of {@link Codec#TETRA}. */
    public static VoicePair of(byte[] first, byte[] second) {
        byte[] bytes = new byte[BYTES];
        bytes[0] = (byte) GOOD_SPEECH;
        copyFrame(first, 0, bytes, Byte.SIZE);
        copyFrame(second, 0, bytes, Byte.SIZE + FRAME_BITS);
        bytes[BYTES - 1] |= PADDING;
        return new VoicePair(bytes);
    }

    /** The first frame; empty if it is flagged as bad or is not speech. */
    public Optional<byte[]> first() {
        return (bytes[0] & (STEALING | FIRST_BAD)) == 0 ? Optional.of(frameAt(Byte.SIZE)) : Optional.empty();
    }

    /** The second frame; empty if it is flagged as bad or is not speech. */
    public Optional<byte[]> second() {
        boolean good = (bytes[0] & STEALING) < BOTH_STOLEN && (bytes[0] & SECOND_BAD) == 0;
        return good ? Optional.of(frameAt(Byte.SIZE + FRAME_BITS)) : Optional.empty();
    }

    static VoicePair read(ByteBuffer in) {
        byte[] bytes = new byte[BYTES];
        in.get(bytes);
        return new VoicePair(bytes);
    }

    byte[] toBytes() {
        return bytes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof VoicePair pair && Arrays.equals(bytes, pair.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    private byte[] frameAt(int firstBit) {
        byte[] frame = new byte[Codec.TETRA.maxFrameBytes()];
        copyFrame(bytes, firstBit, frame, 0);
        return frame;
    }

    private static void copyFrame(byte[] from, int fromBit, byte[] to, int toBit) {
        for (int i = 0; i < FRAME_BITS; i++) {
            int bit = (from[(fromBit + i) / 8] >> (7 - (fromBit + i) % 8)) & 1;
            to[(toBit + i) / 8] |= (byte) (bit << (7 - (toBit + i) % 8));
        }
    }
}
