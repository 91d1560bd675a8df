package org.crosspatch.media.dsp;

import java.util.Arrays;

/**
 * A filter run over a whole block at once, some three times as fast as a sum for each output. Java 17 uses vector
 * instructions only where all arrays have the same index, so each shift of the signal is first copied to a row.
 */
final class Fir {
    /** The number of taps must be a multiple of this. */
    static final int TAPS_AT_ONCE = 4;

    private final float[][] rows;
    private final float[] sums;
    private final float[] strided;

    Fir(int mostOutputs, int mostTaps) {
        rows = new float[TAPS_AT_ONCE][mostOutputs];
        sums = new float[mostOutputs];
        strided = new float[mostOutputs + mostTaps];
    }

    /**
     * Output {@code k} is the dot product of the taps with the signal from {@code start + k * stride}. The array that
     * it returns is reused. The taps must divide into {@code stride} equal sets.
     */
    float[] run(float[] taps, float[] signal, int start, int stride, int count) {
        Arrays.fill(sums, 0, count, 0);
        int tapsInSet = taps.length / stride;
        for (int set = 0; set < stride && count > 0; set++) {
            for (int n = 0; n < count + tapsInSet - 1; n++) {
                strided[n] = signal[start + set + n * stride];
            }
            for (int shift = 0; shift < tapsInSet; shift += TAPS_AT_ONCE) {
                for (int row = 0; row < TAPS_AT_ONCE; row++) {
                    System.arraycopy(strided, shift + row, rows[row], 0, count);
                }
                addRows(taps, set + shift * stride, stride, count);
            }
        }
        return sums;
    }

    private void addRows(float[] taps, int first, int stride, int count) {
        float tap0 = taps[first];
        float tap1 = taps[first + stride];
        float tap2 = taps[first + 2 * stride];
        float tap3 = taps[first + 3 * stride];
        float[] row0 = rows[0];
        float[] row1 = rows[1];
        float[] row2 = rows[2];
        float[] row3 = rows[3];
        for (int k = 0; k < count; k++) {
            sums[k] += tap0 * row0[k] + tap1 * row1[k] + tap2 * row2[k] + tap3 * row3[k];
        }
    }
}
