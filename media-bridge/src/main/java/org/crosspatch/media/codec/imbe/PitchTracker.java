package org.crosspatch.media.codec.imbe;

import static org.crosspatch.media.codec.imbe.PitchCandidates.COUNT;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.crosspatch.media.dsp.Samples;

/** Chooses each frame's pitch period, preferring one that carries on from the last frame or on into the next ones. */
final class PitchTracker {
    /** Costs are sums of the errors of three frames. */
    private static final int FRAMES_IN_A_COST = 3;

    private static final float GOOD_ENOUGH = 0.48f;
    // The candidates within 20 % of each one.
    private static final int[] LOWEST_NEIGHBOUR =
            IntStream.range(0, COUNT).map(i -> Math.max(0, i - drift(i))).toArray();
    private static final int[] HIGHEST_NEIGHBOUR = IntStream.range(0, COUNT)
            .map(i -> Math.min(COUNT - 1, i + drift(i)))
            .toArray();

    private final PitchCandidates candidates = new PitchCandidates();
    /** The errors of the frame to be decided, then those of each future frame. */
    private final float[][] errors;

    private final float[] forwardCost = new float[COUNT]; // CF
    private final float[] laterCost = new float[COUNT];
    private int chosen = PitchCandidates.nearest(100);
    private float chosenError;
    private float errorBefore;

    PitchTracker(PitchTracking tracking) {
        errors = new float[1 + tracking.futureFrames()][COUNT];
        for (float[] silentFrame : errors) {
            Arrays.fill(silentFrame, 1);
        }
    }

    /** Takes in the newest frame, and returns the period of the oldest one that is undecided. */
    double track(float[] speech, int newestCentre) {
        float[] newest = errors[0];
        System.arraycopy(errors, 1, errors, 0, errors.length - 1);
        errors[errors.length - 1] = newest;
        candidates.score(speech, newestCentre, newest);

        float[] present = errors[0];
        chosen = Samples.indexOfLeast(present, LOWEST_NEIGHBOUR[chosen], HIGHEST_NEIGHBOUR[chosen]);
        float backwardCost = present[chosen] + chosenError + errorBefore; // CB
        findForwardCosts();
        if (backwardCost > GOOD_ENOUGH) {
            int fresh = shortestAsGood(Samples.indexOfLeast(forwardCost, 0, COUNT - 1));
            chosen = backwardCost <= forwardCost[fresh] ? chosen : fresh;
        }
        if (errors.length == 1) {
            // With no future to consult, a word can start on a multiple of its period, and would then keep it
            // throughout.
            chosen = shortestAsGood(chosen);
        }
        errorBefore = chosenError;
        chosenError = present[chosen];
        return PitchCandidates.period(chosen);
    }

    /** How badly the period just chosen fits, from 0 to 1. */
    float error() {
        return chosenError;
    }

    /** A signal also repeats at multiples of its period, so a fraction of a period wins if it is nearly as good. */
    private int shortestAsGood(int best) {
        for (int divisor = 5; divisor >= 2; divisor--) {
            double period = PitchCandidates.period(best) / divisor;
            int fraction = PitchCandidates.nearest(period);
            if (period >= PitchCandidates.SHORTEST_PERIOD && isNearlyAsGood(forwardCost[fraction], forwardCost[best])) {
                return fraction;
            }
        }
        return best;
    }

    /** The cheapest path from each candidate through the frames in hand, scaled as if there were three. */
    private void findForwardCosts() {
        float weight = (float) FRAMES_IN_A_COST / errors.length;
        for (int i = 0; i < COUNT; i++) {
            forwardCost[i] = weight * errors[errors.length - 1][i];
        }
        for (int frame = errors.length - 2; frame >= 0; frame--) {
            System.arraycopy(forwardCost, 0, laterCost, 0, COUNT);
            for (int i = 0; i < COUNT; i++) {
                int next = Samples.indexOfLeast(laterCost, LOWEST_NEIGHBOUR[i], HIGHEST_NEIGHBOUR[i]);
                forwardCost[i] = weight * errors[frame][i] + laterCost[next];
            }
        }
    }

    private static boolean isNearlyAsGood(float cost, float best) {
        return (cost <= 0.85f && cost <= 1.7f * best) || (cost <= 0.4f && cost <= 3.5f * best) || cost <= 0.05f;
    }

    private static int drift(int candidate) {
        return (int) (2 * PitchCandidates.period(candidate)) / 5;
    }
}
