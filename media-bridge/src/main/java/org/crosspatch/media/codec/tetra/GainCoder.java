package org.crosspatch.media.codec.tetra;

import org.crosspatch.media.codec.vocoder.Table;

/**
 * Codes the gains of a subframe's pitch and pulse vectors. What travels is the log2 energy that each should have in
 * the speech, as a correction to a prediction from the last subframe, so one bad frame does not upset the level for long.
 */
final class GainCoder {
    static final float MAX_PITCH_GAIN = 1.2f;

    private static final double LN_2 = Math.log(2);
    private static final double ENERGY_OFFSET = 5.32;
    private static final Table CODEBOOK = Table.load(GainCoder.class, "tetra_gain_codebook");
    private static final float[] PITCH_CORRECTIONS = CODEBOOK.fixedPoint("pitch_q8", 8);
    private static final float[] PULSE_CORRECTIONS = CODEBOOK.fixedPoint("code_q8", 8);

    private double pitchEnergy; // ep
    private double pulseEnergy; // ec
    private boolean fadedOut;
    // The energies that a gain of 1 would give.
    private double unitPitchEnergy; // Ev
    private double unitPulseEnergy; // Ec

    /** Takes the plain energies of the subframe's two vectors and of its synthesis filter's impulse response. */
    void measure(double pitchVector, double pulseVector, double filter) {
        unitPitchEnergy = log2((1 + pitchVector) * filter) - ENERGY_OFFSET;
        // A corrupt code can put every pulse past the end of the subframe.
        unitPulseEnergy = log2(Math.max(pulseVector, 1e-3) * filter) - ENERGY_OFFSET;
    }

    int nearestCode(double pitchGain, double pulseGain) {
        double pitch = unitPitchEnergy + log2(pitchGain * pitchGain + 0x1p-24) - predicted(pitchEnergy, pulseEnergy);
        double pulse = unitPulseEnergy + log2(pulseGain * pulseGain + 1) - predicted(pulseEnergy, pitchEnergy);
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int code = 0; code < PITCH_CORRECTIONS.length; code++) {
            double pitchError = PITCH_CORRECTIONS[code] - pitch;
            double pulseError = PULSE_CORRECTIONS[code] - pulse;
            double distance = pitchError * pitchError + pulseError * pulseError;
            if (distance < least) {
                least = distance;
                nearest = code;
            }
        }
        return nearest;
    }

    void decode(int code) {
        double nextPitchEnergy = Math.min(27, PITCH_CORRECTIONS[code] + predicted(pitchEnergy, pulseEnergy));
        pulseEnergy = Math.min(25, PULSE_CORRECTIONS[code] + predicted(pulseEnergy, pitchEnergy));
        pitchEnergy = nextPitchEnergy;
        fadedOut = false;
    }

    /** Stands in for {@link #decode} in a bad frame: 6 dB less with each frame, and silence where the standard leaves a hum. */
    void fade() {
        pitchEnergy = Math.max(0, pitchEnergy - 0.5);
        pulseEnergy = Math.max(0, pulseEnergy - 0.5);
        fadedOut = pitchEnergy == 0 && pulseEnergy == 0;
    }

    float pitchGain() {
        return (float) Math.min(MAX_PITCH_GAIN, gain(pitchEnergy, unitPitchEnergy));
    }

    /** A whole number, as in the fixed-point codec at the far end. */
    float pulseGain() {
        return (float) Math.min(Short.MAX_VALUE, Math.floor(gain(pulseEnergy, unitPulseEnergy)));
    }

    private double gain(double energy, double unitEnergy) {
        return fadedOut ? 0 : Math.exp((energy - unitEnergy) * LN_2 / 2);
    }

    private static double predicted(double own, double other) {
        return Math.max(0, own / 2 + other / 4 - 3);
    }

    private static double log2(double value) {
        return Math.log(value) / LN_2;
    }
}
