package org.crosspatch.bench.load;

/** How the loudness of speech rises and falls. It survives any vocoder, which the waveform does not. */
final class LoudnessEnvelope {
    static final int STEP_MILLIS = 2;

    /** Longer than a pitch period, which vocoders do not keep in place. */
    private static final int SMOOTHING_STEPS = 9;

    private final float[] levels;

    private LoudnessEnvelope(float[] levels) {
        this.levels = levels;
    }

    static LoudnessEnvelope of(short[] samples, int sampleRate) {
        int stepSamples = sampleRate * STEP_MILLIS / 1000;
        double[] energyBefore = new double[samples.length + 1];
        for (int n = 0; n < samples.length; n++) {
            energyBefore[n + 1] = energyBefore[n] + (double) samples[n] * samples[n];
        }
        float[] levels = new float[samples.length / stepSamples];
        for (int step = 0; step < levels.length; step++) {
            int from = Math.max(0, step - SMOOTHING_STEPS / 2) * stepSamples;
            int to = Math.min(levels.length, step + SMOOTHING_STEPS / 2 + 1) * stepSamples;
            levels[step] = (float) Math.pow((energyBefore[to] - energyBefore[from]) / (to - from), 0.25);
        }
        return new LoudnessEnvelope(levels);
    }

    int steps() {
        return levels.length;
    }

    double mean(int from, int steps) {
        double sum = 0;
        for (int step = from; step < from + steps; step++) {
            sum += levels[step];
        }
        return sum / steps;
    }

    /** The correlation of a stretch with one of another envelope: 1 is the same shape, and 0 unrelated or flat. */
    double correlation(int from, LoudnessEnvelope other, int otherFrom, int steps) {
        double sum = 0;
        double otherSum = 0;
        double squares = 0;
        double otherSquares = 0;
        double products = 0;
        for (int step = 0; step < steps; step++) {
            double own = levels[from + step];
            double others = other.levels[otherFrom + step];
            sum += own;
            otherSum += others;
            squares += own * own;
            otherSquares += others * others;
            products += own * others;
        }
        double spread = (steps * squares - sum * sum) * (steps * otherSquares - otherSum * otherSum);
        return spread > 0 ? (steps * products - sum * otherSum) / Math.sqrt(spread) : 0;
    }
}
