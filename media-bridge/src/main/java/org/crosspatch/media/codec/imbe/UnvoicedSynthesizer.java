package org.crosspatch.media.codec.imbe;

import static org.crosspatch.media.codec.imbe.SpeechModel.FFT;
import static org.crosspatch.media.codec.imbe.SpeechModel.FRAME;
import static org.crosspatch.media.codec.imbe.SpeechModel.SPECTRUM_SIZE;
import static org.crosspatch.media.codec.imbe.SynthesisWindow.REACH;

import java.util.Arrays;

/** Makes the noise of the unvoiced harmonics, by shaping the spectrum of white noise. */
final class UnvoicedSynthesizer {
    private static final int NOISE_MODULUS = 53_125;
    /** The RMS of a bin for an amplitude of 1. */
    private static final double BIN_SCALE = 146.64;

    private static final int CENTRE = SPECTRUM_SIZE / 2;
    /** The weight of a frame's noise at each distance from its centre, such that the overlap keeps its power. */
    private static final float[] OVERLAP = overlapWeights();

    private final float[] noise = new float[2 * REACH + 1];
    private final float[] re = new float[FFT.bins()];
    private final float[] im = new float[FFT.bins()];
    private final float[] shaped = new float[SPECTRUM_SIZE];
    private int generator = 3147;

    UnvoicedSynthesizer() {
        advanceNoise(noise.length);
    }

    /** Adds the sound between the last frame's instant and this one's. */
    void add(SpeechModel model, float[] out) {
        for (int n = 0; n < REACH; n++) {
            out[n] += OVERLAP[n] * shaped[CENTRE + n];
        }
        shapeNoise(model);
        for (int n = 1; n < REACH; n++) {
            out[FRAME - n] += OVERLAP[n] * shaped[CENTRE - n];
        }
        advanceNoise(FRAME);
    }

    private void shapeNoise(SpeechModel model) {
        Arrays.fill(shaped, 0);
        for (int n = -REACH; n <= REACH; n++) {
            shaped[CENTRE + n] = noise[REACH + n] * SynthesisWindow.at(n);
        }
        FFT.forward(shaped, re, im);
        int start = SpeechModel.firstBin(1, model.fundamental);
        scaleBins(0, start, 0);
        for (int l = 1; l <= model.harmonics; l++) {
            int end = SpeechModel.firstBin(l + 1, model.fundamental);
            scaleBins(start, end, model.voiced[l] ? 0 : (float) (BIN_SCALE * model.amplitude[l] / rms(start, end)));
            start = end;
        }
        scaleBins(start, FFT.bins(), 0);
        FFT.inverse(re, im, shaped);
    }

    private double rms(int start, int end) {
        float energy = Float.MIN_NORMAL;
        for (int bin = start; bin < end; bin++) {
            energy += re[bin] * re[bin] + im[bin] * im[bin];
        }
        return Math.sqrt(energy / (end - start));
    }

    private void scaleBins(int start, int end, float factor) {
        for (int bin = start; bin < end; bin++) {
            re[bin] *= factor;
            im[bin] *= factor;
        }
    }

    private void advanceNoise(int count) {
        System.arraycopy(noise, count, noise, 0, noise.length - count);
        for (int n = noise.length - count; n < noise.length; n++) {
            noise[n] = generator - NOISE_MODULUS / 2f;
            generator = (171 * generator + 11_213) % NOISE_MODULUS;
        }
    }

    private static float[] overlapWeights() {
        float[] weights = new float[REACH];
        for (int n = 0; n < REACH; n++) {
            float own = SynthesisWindow.at(n);
            float neighbour = SynthesisWindow.at(n - FRAME);
            weights[n] = own / (own * own + neighbour * neighbour);
        }
        return weights;
    }
}
