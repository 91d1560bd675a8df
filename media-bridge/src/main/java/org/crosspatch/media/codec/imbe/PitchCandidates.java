package org.crosspatch.media.codec.imbe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.crosspatch.media.codec.vocoder.Table;
import org.crosspatch.media.dsp.RealFft;
import org.crosspatch.media.dsp.Samples;

/** Scores each possible pitch period by how much of the signal fails to repeat at it: 0 is periodic, 1 is not. */
final class PitchCandidates {
    /** Periods run from 21 to 122 samples, by halves. */
    static final int COUNT = 203;

    static final double SHORTEST_PERIOD = 21;
    /** How far the scoring reads on each side of a frame's centre. */
    static final int REACH = 160;

    private static final int WINDOW_REACH = 150;
    private static final float[] WINDOW =
            Table.load(PitchCandidates.class, "imbe_pitch_window").floats("w");
    private static final float[] LOW_PASS =
            Table.load(PitchCandidates.class, "imbe_pitch_lowpass").floats("h");
    private static final double WINDOW_FOURTH_POWER = IntStream.range(0, WINDOW.length)
            .mapToDouble(n -> Math.pow(WINDOW[n], 4))
            .sum();
    /** Long enough that no lag of interest wraps round. */
    private static final int PADDED = 512;

    private static final RealFft FFT = new RealFft(PADDED);

    private final float[] windowed = new float[PADDED];
    private final float[] re = new float[FFT.bins()];
    private final float[] im = new float[FFT.bins()];
    private final float[] correlation = new float[PADDED];

    static double period(int candidate) {
        return SHORTEST_PERIOD + candidate / 2.0;
    }

    static int nearest(double period) {
        return (int) Math.round(2 * (period - SHORTEST_PERIOD));
    }

    void score(float[] speech, int centre, float[] errors) {
        float energy = 0;
        for (int n = 0; n < WINDOW.length; n++) {
            float weighted = WINDOW[n] * Samples.dot(LOW_PASS, 0, speech, centre - REACH + n, LOW_PASS.length);
            energy += weighted * weighted;
            windowed[n] = WINDOW[n] * weighted;
        }
        if (energy < 1e-6f) {
            Arrays.fill(errors, 1);
            return;
        }
        autocorrelate();
        for (int candidate = 0; candidate < COUNT; candidate++) {
            double period = period(candidate);
            double error =
                    (energy - period * combSum((int) (2 * period))) / (energy * (1 - period * WINDOW_FOURTH_POWER));
            errors[candidate] = (float) Math.max(0, Math.min(1, error));
        }
    }

    private void autocorrelate() {
        FFT.forward(windowed, re, im);
        for (int bin = 0; bin < re.length; bin++) {
            re[bin] = re[bin] * re[bin] + im[bin] * im[bin];
            im[bin] = 0;
        }
        FFT.inverse(re, im, correlation);
    }

    /** The correlation summed over all multiples of a period, of both signs. Half lags are interpolated. */
    private float combSum(int halfSamples) {
        float sum = correlation[0];
        for (int lag = halfSamples; lag <= 2 * WINDOW_REACH; lag += halfSamples) {
            sum += correlation[lag / 2] + correlation[(lag + 1) / 2];
        }
        return sum;
    }
}
