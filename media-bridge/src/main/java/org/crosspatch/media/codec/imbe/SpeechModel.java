package org.crosspatch.media.codec.imbe;

import org.crosspatch.media.dsp.RealFft;

/** One frame of speech as IMBE sees it: harmonics of one fundamental, each a tone (voiced) or a band of noise. */
final class SpeechModel {
    static final int FRAME = 160;
    static final int MIN_HARMONICS = 9;
    static final int MAX_HARMONICS = 56;
    static final int MAX_BANDS = 12;
    /** The size of the transform on which harmonics are laid out. */
    static final int SPECTRUM_SIZE = 256;

    static final RealFft FFT = new RealFft(SPECTRUM_SIZE);

    /** w0, in radians a sample. */
    double fundamental = 0.02985 * Math.PI;
    /** L. */
    int harmonics = 30;
    /** M. */
    final double[] amplitude = new double[MAX_HARMONICS + 1];

    final boolean[] voiced = new boolean[MAX_HARMONICS + 1];

    /** The lowest bin of the spectrum that belongs to a harmonic. Its bins end where the next one's start. */
    static int firstBin(int harmonic, double fundamental) {
        return (int) Math.ceil((harmonic - 0.5) * fundamental * (SPECTRUM_SIZE / (2 * Math.PI)));
    }

    /** The voicing band, counting from 0, that a harmonic lies in. */
    static int bandOf(int harmonic) {
        return Math.min(MAX_BANDS - 1, (harmonic - 1) / 3);
    }

    /** K. */
    int bands() {
        return bandOf(harmonics) + 1;
    }

    boolean isVoiced(int harmonic) {
        return harmonic <= harmonics && voiced[harmonic];
    }

    void copyFrom(SpeechModel other) {
        fundamental = other.fundamental;
        harmonics = other.harmonics;
        System.arraycopy(other.amplitude, 0, amplitude, 0, amplitude.length);
        System.arraycopy(other.voiced, 0, voiced, 0, voiced.length);
    }

    void scale(double factor) {
        for (int l = 1; l <= harmonics; l++) {
            amplitude[l] *= factor;
        }
    }
}
