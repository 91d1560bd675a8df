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

    /** The correlation of the target with a pulse at each position. */
    private final float[] match = new float[POSITIONS];
    /** The correlation of pulses at two positions. Only positions with the same shift are filled in. */
    private final float[][] overlap = new float[POSITIONS][POSITIONS];
    /** What a fourth pulse at each position adds to the energy of the first two. */
    private final float[] fourthEnergy = new float[POSITIONS];

    // For each position of the first pulse: its best second pulse, and their score negated.
    private final int[] partner = new int[SUBFRAME];
    private final float[] pairCost = new float[SUBFRAME];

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
            int first = Samples.indexOfLeast(pairCost, 0, SUBFRAME - 1);
            pairCost[first] = Float.POSITIVE_INFINITY;
            completePair(first, partner[first]);
        }
        return bestCode;
    }

    private void correlate(float[] response, float[] target) {
        for (int position = 0; position < SUBFRAME; position++) {
            match[position] = Samples.dot(response, 0, target, position, SUBFRAME - position);
        }
        // Moving both pulses one sample earlier adds one product to their overlap.
        for (int distance = 0; distance < SUBFRAME; distance += 2) {
            float sum = 0;
            for (int n = 0; n + distance < SUBFRAME; n++) {
                sum += response[n] * response[n + distance];
                int later = SUBFRAME - 1 - n;
                overlap[later][later - distance] = sum;
                overlap[later - distance][later] = sum;
            }
        }
    }

    private void findPartner(int first) {
        int best = trackStart(1, first);
        float greatest = 0;
        for (int second = best; second < POSITIONS; second += SPACING) {
            float correlation = pairCorrelation(first, second);
            float score = correlation * correlation / pairEnergy(first, second);
            if (score > greatest) {
                greatest = score;
                best = second;
            }
        }
        partner[first] = best;
        pairCost[first] = -greatest;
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
