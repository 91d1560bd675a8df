package org.crosspatch.media.codec.tetra;

import org.crosspatch.media.codec.vocoder.Bits;

/** The fields of one 137-bit frame: three for the spectrum, then lag, pulses and gains for each of four subframes. */
final class FrameFields {
    static final int FRAME = 240;
    static final int SUBFRAMES = 4;
    static final int SUBFRAME = FRAME / SUBFRAMES;
    static final int BITS = 137;

    private static final int SPECTRUM_FIELDS = 3;
    // A subframe's fields, in order.
    private static final int LAG = 0;
    private static final int PULSES = 1;
    private static final int GAINS = 2;
    private static final int SUBFRAME_FIELDS = 3;
    /** The last seven bits are padding. */
    private static final int[] WIDTHS = {8, 9, 9, 8, 16, 6, 5, 16, 6, 5, 16, 6, 5, 16, 6, 7};

    private final int[] values = new int[WIDTHS.length];

    void read(byte[] frame) {
        int position = 0;
        for (int i = 0; i < WIDTHS.length; i++) {
            values[i] = Bits.read(frame, position, WIDTHS[i]);
            position += WIDTHS[i];
        }
    }

    void write(byte[] frame) {
        int position = 0;
        for (int i = 0; i < WIDTHS.length; i++) {
            Bits.write(frame, position, WIDTHS[i], values[i]);
            position += WIDTHS[i];
        }
    }

    int spectrum(int codebook) {
        return values[codebook];
    }

    int lag(int subframe) {
        return values[first(subframe) + LAG];
    }

    /** The positions, sign and shift, as {@link Pulses} lays them out. */
    int pulses(int subframe) {
        return values[first(subframe) + PULSES];
    }

    int gains(int subframe) {
        return values[first(subframe) + GAINS];
    }

    void setSpectrum(int codebook, int row) {
        values[codebook] = row;
    }

    void setSubframe(int subframe, int lag, int pulses, int gains) {
        values[first(subframe) + LAG] = lag;
        values[first(subframe) + PULSES] = pulses;
        values[first(subframe) + GAINS] = gains;
    }

    private static int first(int subframe) {
        return SPECTRUM_FIELDS + subframe * SUBFRAME_FIELDS;
    }
}
