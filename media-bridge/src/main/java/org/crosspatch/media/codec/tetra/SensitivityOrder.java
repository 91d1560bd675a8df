package org.crosspatch.media.codec.tetra;

import java.util.stream.IntStream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.vocoder.Bits;
import org.crosspatch.media.codec.vocoder.Table;

/**
 * The order in which TETRA's channel coder takes speech bits: the 51 of class 0 (unprotected), the 56 of class 1, then
 * the 30 of class 2 (checked by CRC). Input and output must be different arrays; the output's padding is cleared.
 */
public final class SensitivityOrder {
    /** The 274 bits of the two frames that share a time slot. */
    public static final int PAIR_BYTES = 35;

    private static final int FRAME_BYTES = Codec.TETRA.maxFrameBytes();
    private static final int[] CODEC_BIT = IntStream.of(Table.load(SensitivityOrder.class, "tetra_sensitivity_classes")
                    .ints("bit_from_1"))
            .map(bit -> bit - 1)
            .toArray();

    private SensitivityOrder() {}

    public static void fromCodecOrder(byte[] frame, byte[] ordered) {
        ordered[FRAME_BYTES - 1] = 0;
        scatter(frame, ordered, 0, 1);
    }

    public static void toCodecOrder(byte[] ordered, byte[] frame) {
        gather(ordered, 0, 1, frame);
    }

    /** In a slot, the bits of its two frames take turns. */
    public static void fromCodecOrder(byte[] first, byte[] second, byte[] pair) {
        pair[PAIR_BYTES - 1] = 0;
        scatter(first, pair, 0, 2);
        scatter(second, pair, 1, 2);
    }

    public static void toCodecOrder(byte[] pair, byte[] first, byte[] second) {
        gather(pair, 0, 2, first);
        gather(pair, 1, 2, second);
    }

    private static void scatter(byte[] frame, byte[] ordered, int start, int stride) {
        for (int i = 0; i < FrameFields.BITS; i++) {
            Bits.set(ordered, start + i * stride, Bits.get(frame, CODEC_BIT[i]));
        }
    }

    private static void gather(byte[] ordered, int start, int stride, byte[] frame) {
        frame[FRAME_BYTES - 1] = 0;
        for (int i = 0; i < FrameFields.BITS; i++) {
            Bits.set(frame, CODEC_BIT[i], Bits.get(ordered, start + i * stride));
        }
    }
}
