package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.FrameFields.FRAME;
import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAME;
import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAMES;

import org.crosspatch.media.dsp.Samples;

/** The open-loop lag: one estimate a frame from the speech itself, which tells the exact search where to look. */
final class OpenLoopPitch {
    /** Each range of lags runs from its entry here to just below the one before. None holds a lag and its double. */
    private static final int[] RANGE_STARTS = {Lag.LONGEST, 80, 40, Lag.SHORTEST};
    /** A shorter lag wins if it scores this fraction of a longer one, which may be its multiple. */
    private static final double NEARLY_AS_GOOD = 0.85;

    private static final int PAST = (Lag.LONGEST + 1) / 2;
    private static final int PRESENT = FRAME / 2;

    /** The weighted speech's even samples, and its odd ones. Only even samples of the frame are compared. */
    private final float[][] weighted = new float[2][PAST + PRESENT];

    /** Of the frame with each of those, by where in the past the echo starts. */
    private final float[][] correlations = new float[2][PAST];

    private final Predictor predictor = new Predictor();
    private final Predictor broadened = new Predictor();
    private final AllPoleFilter weighting = new AllPoleFilter();
    private final float[] subframeSound = new float[SUBFRAME];

    int estimate(float[] speech, int start, SpectrumAnalyzer spectrum) {
        weigh(speech, start, spectrum);
        correlate();
        int best = Lag.SHORTEST;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int range = 1; range < RANGE_STARTS.length; range++) {
            int lag = mostCorrelated(RANGE_STARTS[range], RANGE_STARTS[range - 1]);
            float[] past = weighted[lag % 2];
            double score =
                    correlation(lag) / Math.sqrt(1 + Samples.dot(past, startOf(lag), past, startOf(lag), PRESENT));
            if (score > NEARLY_AS_GOOD * bestScore) {
                best = lag;
                bestScore = score;
            }
        }
        return best;
    }

    private void weigh(float[] speech, int start, SpectrumAnalyzer spectrum) {
        for (float[] half : weighted) {
            System.arraycopy(half, PRESENT, half, 0, PAST);
        }
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            spectrum.predictorOf(subframe, predictor);
            broadened.broaden(predictor, 0.95f);
            broadened.residual(speech, start + subframe * SUBFRAME, subframeSound);
            broadened.broaden(predictor, 0.6f);
            weighting.filter(broadened, subframeSound, subframeSound);
            for (int n = 0; n < SUBFRAME; n++) {
                weighted[n % 2][PAST + (subframe * SUBFRAME + n) / 2] = subframeSound[n];
            }
        }
    }

    private int mostCorrelated(int from, int to) {
        int best = from;
        float greatest = Float.NEGATIVE_INFINITY;
        for (int lag = from; lag < to; lag++) {
            float correlation = correlation(lag);
            if (correlation > greatest) {
                greatest = correlation;
                best = lag;
            }
        }
        return best;
    }

    private float correlation(int lag) {
        return correlations[lag % 2][startOf(lag)];
    }

    private void correlate() {
        for (int parity = 0; parity < 2; parity++) {
            for (int start = 0; start <= startOf(Lag.SHORTEST); start += 4) {
                Samples.dotAtFourShifts(weighted[0], PAST, weighted[parity], start, PRESENT, correlations[parity]);
            }
        }
    }

    private static int startOf(int lag) {
        return PAST - (lag + 1) / 2;
    }
}
