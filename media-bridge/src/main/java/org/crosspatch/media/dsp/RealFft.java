package org.crosspatch.media.dsp;

/** The discrete Fourier transform of a real signal. It has no state, so threads may share one. */
public final class RealFft {
    private final int half;
    private final int[] bitReversed;
    private final float[] cos;
    private final float[] sin;

    /** The size must be a power of two, and at least 4. */
    public RealFft(int size) {
        if (size < 4 || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("The size must be a power of two, not " + size);
        }
        half = size / 2;
        bitReversed = new int[half];
        cos = new float[half];
        sin = new float[half];
        for (int k = 0; k < half; k++) {
            bitReversed[k] = Integer.reverse(k) >>> (Integer.numberOfLeadingZeros(half) + 1);
            cos[k] = (float) Math.cos(Math.PI * k / half);
            sin[k] = (float) Math.sin(Math.PI * k / half);
        }
    }

    /** How many bins a spectrum has: from zero to half the sample rate, both included. */
    public int bins() {
        return half + 1;
    }

    public void forward(float[] signal, float[] re, float[] im) {
        // Even and odd samples go through one complex transform of half the size, and are told apart afterwards.
        for (int k = 0; k < half; k++) {
            re[k] = signal[2 * k];
            im[k] = signal[2 * k + 1];
        }
        transform(re, im);
        re[half] = re[0];
        im[half] = im[0];
        combineHalves(re, im, 1);
    }

    /** Undoes {@link #forward}, using up the spectrum. */
    public void inverse(float[] re, float[] im, float[] signal) {
        combineHalves(re, im, -1);
        transform(im, re); // Swapping the parts reverses the transform's direction.
        float scale = 1f / half;
        for (int k = 0; k < half; k++) {
            signal[2 * k] = re[k] * scale;
            signal[2 * k + 1] = im[k] * scale;
        }
    }

    private void combineHalves(float[] re, float[] im, float direction) {
        for (int k = 0; k <= half / 2; k++) {
            int mirror = half - k;
            float evenRe = (re[k] + re[mirror]) / 2;
            float evenIm = (im[k] - im[mirror]) / 2;
            float oddRe = (im[k] + im[mirror]) / 2;
            float oddIm = (re[mirror] - re[k]) / 2;
            float turnedRe = direction * cos[k] * oddRe + sin[k] * oddIm;
            float turnedIm = direction * cos[k] * oddIm - sin[k] * oddRe;
            re[k] = evenRe + turnedRe;
            im[k] = evenIm + turnedIm;
            re[mirror] = evenRe - turnedRe;
            im[mirror] = turnedIm - evenIm;
        }
    }

    private void transform(float[] re, float[] im) {
        for (int k = 0; k < half; k++) {
            if (k < bitReversed[k]) {
                swap(re, k, bitReversed[k]);
                swap(im, k, bitReversed[k]);
            }
        }
        for (int span = 1; span < half; span *= 2) {
            int turn = half / span;
            for (int offset = 0; offset < span; offset++) {
                float c = cos[offset * turn];
                float s = sin[offset * turn];
                for (int low = offset; low < half; low += 2 * span) {
                    int high = low + span;
                    float turnedRe = c * re[high] + s * im[high];
                    float turnedIm = c * im[high] - s * re[high];
                    float lowRe = re[low];
                    float lowIm = im[low];
                    re[high] = lowRe - turnedRe;
                    im[high] = lowIm - turnedIm;
                    re[low] = lowRe + turnedRe;
                    im[low] = lowIm + turnedIm;
                }
            }
        }
    }

    private static void swap(float[] values, int i, int j) {
        float held = values[i];
        values[i] = values[j];
        values[j] = held;
    }
}
