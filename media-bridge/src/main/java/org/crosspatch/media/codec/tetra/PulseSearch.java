package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAME;
import static org.crosspatch.media.codec.tetra.Pulses.FIRST_AMPLITUDE;
import static org.crosspatch.media.codec.tetra.Pulses.POSITIONS;

import org.crosspatch.media.dsp.Samples;

/**
 * Finds the pulses whose filtered sound is most like the target: the greatest squared correlation for their energy.
 *
 * <p>Each position of the first pulse is paired with the second pulse that suits it best, and the most promising pairs
 * try every placing of the last two. Unlike a search pruned by thresholds, this takes the same time whatever the speech.
 */
final class PulseSearch {
    private static final int SPACING = Pulses.spacing(1);
    private static final int PAIRS_COMPLETED = 20;
    private static final float TINY = 1e-9f;

    /** The correlation of the target with a pulse at each position. */
    private final float[] match = new float[POSITIONS];
    /** The correlation of pulses at two positions. */
    private final float[][] overlap = new float[POSITIONS][POSITIONS];
    /** What a fourth pulse at each position adds to the energy of the first two. */
    private final float[] fourthEnergy = new float[POSITIONS];

    private final float[] paddedTarget = new float[POSITIONS];
    /** The response backwards, so that each row of the overlap is made by one loop of vector instructions. */
    private final float[] reversed = new float[POSITIONS];

    // For each position of the first pulse: its best second pulse, and their score, ranked.
    private final int[] partner = new int[SUBFRAME];
    private final int[] pairRanks = new int[SUBFRAME];

    private int bestCode;
    private float bestScore;

    /** @param response the filtered sound of one pulse at position 0 */
    int search(float[] response, float[] target) {
        correlate(response, target);
        bestCode = 0;
        bestScore = 0;
        for (int first = 0; first < SUBFRAME; first++) {
            findPartner(first);
        }
        for (int pair = 0; pair < PAIRS_COMPLETED; pair++) {
            int first = takeBestPair();
            completePair(first, partner[first]);
        }
        return bestCode;
    }

    private void correlate(float[] response, float[] target) {
        System.arraycopy(target, 0, paddedTarget, 0, SUBFRAME);
        for (int position = 0; position < SUBFRAME; position += 4) {
            Samples.dotAtFourShifts(response, 0, paddedTarget, position, SUBFRAME - position, match);
        }
        for (int position = 0; position < SUBFRAME; position++) {
            reversed[position] = response[SUBFRAME - 1 - position];
        }
        // Moving both pulses one sample earlier adds one product to their overlap.
        for (int position = SUBFRAME - 1; position >= 0; position--) {
            System.arraycopy(overlap[position + 1], 1, overlap[position], 0, SUBFRAME);
            addScaled(overlap[position], reversed[position], reversed);
        }
    }

    private static void addScaled(float[] row, float scale, float[] values) {
        for (int n = 0; n < POSITIONS; n++) {
            row[n] += scale * values[n];
        }
    }

    private void findPartner(int first) {
        int best = 0;
        for (int second = trackStart(1, first); second < POSITIONS; second += SPACING) {
            float correlation = pairCorrelation(first, second);
            best = Math.max(best, rank(correlation * correlation / (pairEnergy(first, second) + TINY), second));
        }
        partner[first] = best % POSITIONS;
        pairRanks[first] = best - partner[first] + first;
    }

    private int takeBestPair() {
        int best = 0;
        for (int rank : pairRanks) {
            best = Math.max(best, rank);
        }
        pairRanks[best % POSITIONS] = 0;
        return best % POSITIONS;
    }

    /** A number that sorts as the score does and ends in the position, so that the best is found without a branch. */
    private static int rank(float score, int position) {
        return (Float.floatToRawIntBits(Math.abs(score)) & -POSITIONS) | position;
    }

    /** The third pulse is positive and the fourth negative. */
    private void completePair(int first, int second) {
        float[] withFirst = overlap[first];
        float[] withSecond = overlap[second];
        int fourthStart = trackStart(3, first);
        for (int fourth = fourthStart; fourth < POSITIONS; fourth += SPACING) {
            fourthEnergy[fourth] =
                    overlap[fourth][fourth] - 2 * (FIRST_AMPLITUDE * withFirst[fourth] - withSecond[fourth]);
        }
        float pairCorrelation = pairCorrelation(first, second);
        float pairEnergy = pairEnergy(first, second);
        for (int third = trackStart(2, first); third < POSITIONS; third += SPACING) {
            float[] withThird = overlap[third];
            float threeCorrelation = pairCorrelation + match[third];
            float threeEnergy =
                    pairEnergy + withThird[third] + 2 * (FIRST_AMPLITUDE * withFirst[third] - withSecond[third]);
            for (int slot = 0; slot < POSITIONS / SPACING; slot++) {
                int fourth = fourthStart + slot * SPACING;
                float correlation = threeCorrelation - match[fourth];
                float energy = threeEnergy + fourthEnergy[fourth] - 2 * withThird[fourth];
                if (correlation * correlation > bestScore * energy && energy > 0) {
                    bestScore = correlation * correlation / energy;
                    bestCode = code(first, second, third, fourth) | (correlation < 0 ? Pulses.NEGATED : 0);
                }
            }
        }
    }

    private float pairCorrelation(int first, int second) {
        return FIRST_AMPLITUDE * match[first] - match[second];
    }

    private float pairEnergy(int first, int second) {
        return FIRST_AMPLITUDE * (FIRST_AMPLITUDE * overlap[first][first] - 2 * overlap[first][second])
                + overlap[second][second];
    }

    /** An odd first position means that all the pulses are shifted. */
    private static int trackStart(int pulse, int first) {
        return Pulses.firstPosition(pulse) + (first & Pulses.SHIFTED);
    }

    private static int code(int first, int second, int third, int fourth) {
        return (first & Pulses.SHIFTED)
                | Pulses.codeOf(0, first)
                | Pulses.codeOf(1, second)
                | Pulses.codeOf(2, third)
                | Pulses.codeOf(3, fourth);
    }
}
