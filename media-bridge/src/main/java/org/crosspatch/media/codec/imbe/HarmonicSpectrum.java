package org.crosspatch.media.codec.imbe;

import static org.crosspatch.media.codec.imbe.SpeechModel.FFT;
import static org.crosspatch.media.codec.imbe.SpeechModel.SPECTRUM_SIZE;

import org.crosspatch.media.codec.vocoder.Table;

/** One frame's spectrum, and how well a pure tone explains the bins of each harmonic. */
final class HarmonicSpectrum {
    private static final int REACH = 110;
    /** wR. */
    private static final float[] WINDOW =
            Table.load(HarmonicSpectrum.class, "imbe_refinement_window").floats("w");

    private static final int STEPS_PER_BIN = 64;
    /** No harmonic is wider than this, in bins. */
    private static final int WIDEST_HARMONIC = 14;
    /** WR: the shape that the window gives a tone, from its peak outward. */
    private static final float[] TONE_SHAPE = toneShape();

    private static final double WINDOW_SUM = TONE_SHAPE[0];
    private static final double BINS_PER_RADIAN = SPECTRUM_SIZE / (2 * Math.PI);
    /** Low harmonics hardly move with the pitch, so refinement starts here. */
    private static final int FIRST_REFINING_BIN = 50;

    private final float[] windowed = new float[SPECTRUM_SIZE];
    private final float[] re = new float[FFT.bins()];
    private final float[] im = new float[FFT.bins()];
    private final float[] power = new float[FFT.bins()];

    // The latest fit: the tone's complex amplitude, and the energy of a tone of amplitude 1.
    private float toneRe;
    private float toneIm;
    private float unitEnergy;

    void analyse(float[] speech, int centre) {
        // With the window's centre at index 0, a tone has one phase in all of its bins.
        for (int n = -REACH; n <= REACH; n++) {
            windowed[n & (SPECTRUM_SIZE - 1)] = speech[centre + n] * WINDOW[REACH + n];
        }
        FFT.forward(windowed, re, im);
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] = re[bin] * re[bin] + im[bin] * im[bin];
        }
    }

    /** The fundamental, to a quarter of a sample of period, that fits best near the tracker's period. */
    double refine(double period) {
        double best = 2 * Math.PI / period;
        double leastError = Double.POSITIVE_INFINITY;
        for (int eighths = -9; eighths <= 9; eighths += 2) {
            double fundamental = 2 * Math.PI / (period + eighths / 8.0);
            int lastBin = (int) (Math.floor(0.9254 * Math.PI / fundamental - 0.5) * fundamental * BINS_PER_RADIAN);
            double error = 0;
            int l = (int) (FIRST_REFINING_BIN / (fundamental * BINS_PER_RADIAN) + 0.5);
            for (; SpeechModel.firstBin(l, fundamental) <= lastBin; l++) {
                error += misfit(l, fundamental, FIRST_REFINING_BIN, lastBin + 1);
            }
            if (error < leastError) {
                leastError = error;
                best = fundamental;
            }
        }
        return best;
    }

    /** The energy in a harmonic's bins that the best tone leaves unexplained. */
    double misfit(int harmonic, double fundamental) {
        return misfit(harmonic, fundamental, 0, power.length);
    }

    double amplitude(int harmonic, double fundamental, boolean voiced) {
        int start = SpeechModel.firstBin(harmonic, fundamental);
        int end = SpeechModel.firstBin(harmonic + 1, fundamental);
        if (voiced) {
            fitTone(peakOf(harmonic, fundamental), start, end);
            return Math.sqrt(energy(start, end) / unitEnergy);
        }
        return Math.sqrt(energy(start, end) / (end - start)) / WINDOW_SUM;
    }

    double energy(int startBin, int endBin) {
        float sum = 0;
        for (int bin = startBin; bin < endBin; bin++) {
            sum += power[bin];
        }
        return sum;
    }

    /** Energy on the scale of squared samples. */
    double level(int startBin, int endBin) {
        return energy(startBin, endBin) / (WINDOW_SUM * WINDOW_SUM);
    }

    private double misfit(int harmonic, double fundamental, int fromBin, int toBin) {
        int start = SpeechModel.firstBin(harmonic, fundamental);
        int end = SpeechModel.firstBin(harmonic + 1, fundamental);
        int peak = peakOf(harmonic, fundamental);
        fitTone(peak, start, end);
        float error = 0;
        for (int bin = Math.max(start, fromBin); bin < Math.min(end, toBin); bin++) {
            float shape = TONE_SHAPE[Math.abs(bin * STEPS_PER_BIN - peak)];
            float errorRe = re[bin] - shape * toneRe;
            float errorIm = im[bin] - shape * toneIm;
            error += errorRe * errorRe + errorIm * errorIm;
        }
        return error;
    }

    private void fitTone(int peak, int start, int end) {
        float sumRe = 0;
        float sumIm = 0;
        float sumShape = 0;
        for (int bin = start; bin < end; bin++) {
            float shape = TONE_SHAPE[Math.abs(bin * STEPS_PER_BIN - peak)];
            sumRe += shape * re[bin];
            sumIm += shape * im[bin];
            sumShape += shape * shape;
        }
        unitEnergy = sumShape;
        toneRe = sumRe / sumShape;
        toneIm = sumIm / sumShape;
    }

    private static int peakOf(int harmonic, double fundamental) {
        return (int) (harmonic * fundamental * (BINS_PER_RADIAN * STEPS_PER_BIN) + 0.5);
    }

    private static float[] toneShape() {
        float[] shape = new float[WIDEST_HARMONIC / 2 * STEPS_PER_BIN];
        for (int step = 0; step < shape.length; step++) {
            double sum = WINDOW[REACH];
            for (int n = 1; n <= REACH; n++) {
                sum += 2 * WINDOW[REACH + n] * Math.cos(2 * Math.PI * step * n / (SPECTRUM_SIZE * STEPS_PER_BIN));
            }
            shape[step] = (float) sum;
        }
        return shape;
    }
}
