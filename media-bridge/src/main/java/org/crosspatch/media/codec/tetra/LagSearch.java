package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAME;

import org.crosspatch.media.codec.vocoder.Table;
import org.crosspatch.media.dsp.Samples;

/** The closed-loop lag: the echo of the past excitation that, once filtered, is most like the target. */
final class LagSearch {
    /** How many whole lags the first subframe tries around the open-loop estimate. */
    private static final int AROUND_ESTIMATE = 5;

    private static final int REACH = 4;
    private static final Table INTERPOLATOR = Table.load(LagSearch.class, "tetra_correlation_interpolation");
    private static final float[] THIRD_LONGER = INTERPOLATOR.fixedPoint("plus_third_q15", 15);
    private static final float[] THIRD_SHORTER = INTERPOLATOR.fixedPoint("minus_third_q15", 15);
    /** Interpolating at the ends of the run reads one place further than it gives weight to. */
    private static final int MARGIN = REACH + 1;

    private final float[] likeness = new float[MARGIN + Lag.NEARBY + MARGIN];
    private final float[] response = new float[SUBFRAME];
    private final float[] filtered = new float[SUBFRAME];
    private final AllPoleFilter atRest = new AllPoleFilter();

    /** The first subframe's lag, in thirds. */
    int first(int estimate, Predictor weighting, float[] excitation, float[] target) {
        int start = Lag.startOfRun(estimate, AROUND_ESTIMATE);
        int best = bestWhole(start, AROUND_ESTIMATE, weighting, excitation, target);
        return best >= Lag.FIRST_WHOLE_ONLY ? 3 * best : bestFraction(start, best);
    }

    /** A later subframe's lag, in thirds. */
    int near(int firstLag, Predictor weighting, float[] excitation, float[] target) {
        int start = Lag.startOfRun(Lag.whole(firstLag), Lag.NEARBY);
        return bestFraction(start, bestWhole(start, Lag.NEARBY, weighting, excitation, target));
    }

    private int bestWhole(int start, int count, Predictor weighting, float[] excitation, float[] target) {
        atRest.respond(weighting, response);
        System.arraycopy(excitation, Excitation.NOW - (start - REACH), filtered, 0, SUBFRAME);
        atRest.preview(weighting, filtered, filtered);
        for (int lag = start - REACH; lag < start + count + REACH; lag++) {
            float energy = Samples.dot(filtered, 0, filtered, 0, SUBFRAME);
            likeness[MARGIN + lag - start] =
                    Samples.dot(target, 0, filtered, 0, SUBFRAME) / (float) Math.sqrt(1 + energy);
            delayByOne(excitation[Excitation.NOW - lag - 1]);
        }
        int best = 0;
        for (int i = 1; i < count; i++) {
            best = likeness[MARGIN + i] > likeness[MARGIN + best] ? i : best;
        }
        return start + best;
    }

    /** The next lag's filtered echo is this one's a sample later, plus the ringing of the sample that comes in. */
    private void delayByOne(float incoming) {
        System.arraycopy(filtered, 0, filtered, 1, SUBFRAME - 1);
        filtered[0] = 0;
        for (int n = 0; n < SUBFRAME; n++) {
            filtered[n] += incoming * response[n];
        }
    }

    private int bestFraction(int start, int whole) {
        int best = 3 * whole;
        float greatest = likeness[MARGIN + whole - start];
        for (int thirds = 3 * whole - 2; thirds <= 3 * whole + 2; thirds++) {
            if (Lag.fraction(thirds) != 0) {
                float[] taps = Lag.fraction(thirds) > 0 ? THIRD_LONGER : THIRD_SHORTER;
                float value = Samples.dot(taps, 0, likeness, MARGIN + Lag.whole(thirds) - start - REACH, taps.length);
                if (value > greatest) {
                    greatest = value;
                    best = thirds;
                }
            }
        }
        return best;
    }
}
