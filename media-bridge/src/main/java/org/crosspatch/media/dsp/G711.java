package org.crosspatch.media.dsp;

/** The two companding laws of ITU-T G.711, one sample at a time. */
public final class G711 {
    private static final int SIGN = 0x80;
    private static final int MU_LAW_BIAS = 0x84;
    private static final int A_LAW_INVERTED_BITS = 0x55;

    private G711() {}

    public static byte toMuLaw(short sample) {
        int biased = Math.min(Math.abs(sample) + MU_LAW_BIAS, Short.MAX_VALUE);
        int segment = segmentOf(biased);
        int step = (biased >> (segment + 3)) & 0xF;
        return (byte) ~((sample < 0 ? SIGN : 0) | segment << 4 | step);
    }

    public static short fromMuLaw(byte code) {
        int bits = ~code;
        int magnitude = ((((bits & 0xF) << 3) + MU_LAW_BIAS) << ((bits >> 4) & 7)) - MU_LAW_BIAS;
        return (short) ((bits & SIGN) == 0 ? magnitude : -magnitude);
    }

    public static byte toALaw(short sample) {
        int magnitude = sample < 0 ? ~sample : sample;
        int segment = segmentOf(magnitude);
        int step = (magnitude >> (Math.max(segment, 1) + 3)) & 0xF;
        return (byte) (((sample < 0 ? 0 : SIGN) | segment << 4 | step) ^ A_LAW_INVERTED_BITS);
    }

    public static short fromALaw(byte code) {
        int bits = code ^ A_LAW_INVERTED_BITS;
        int segment = (bits >> 4) & 7;
        int withinSegment = ((bits & 0xF) << 4) + 8;
        int magnitude = segment == 0 ? withinSegment : (withinSegment + 0x100) << (segment - 1);
        return (short) ((bits & SIGN) == 0 ? -magnitude : magnitude);
    }

    private static int segmentOf(int magnitude) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(magnitude >> 8);
    }
}
