package org.crosspatch.media.codec.imbe;

import java.util.Arrays;

/** Sums steady tones. Each comes from a two-term recurrence, and four run side by side to keep the processor busy. */
final class OscillatorBank {
    private static final int LANES = 4;

    private final double[] first = new double[SpeechModel.MAX_HARMONICS];
    private final double[] beforeFirst = new double[SpeechModel.MAX_HARMONICS];
    private final double[] twiceCosine = new double[SpeechModel.MAX_HARMONICS];
    private int count;

    /** Adds amplitude * cos(frequency * n + phase). */
    void add(double amplitude, double frequency, double phase) {
        first[count] = amplitude * Math.cos(phase);
        beforeFirst[count] = amplitude * Math.cos(phase - frequency);
        twiceCosine[count] = 2 * Math.cos(frequency);
        count++;
    }

    /** Fills {@code out} with the sum from n = 0, and empties the bank. */
    void drainTo(double[] out) {
        for (; count % LANES != 0; count++) {
            first[count] = 0;
            beforeFirst[count] = 0;
        }
        Arrays.fill(out, 0);
        for (int tone = 0; tone < count; tone += LANES) {
            addFour(tone, out);
        }
        count = 0;
    }

    private void addFour(int tone, double[] out) {
        double a = first[tone];
        double b = first[tone + 1];
        double c = first[tone + 2];
        double d = first[tone + 3];
        double lastA = beforeFirst[tone];
        double lastB = beforeFirst[tone + 1];
        double lastC = beforeFirst[tone + 2];
        double lastD = beforeFirst[tone + 3];
        for (int n = 0; n < out.length; n++) {
            out[n] += (a + b) + (c + d);
            double nextA = twiceCosine[tone] * a - lastA;
            double nextB = twiceCosine[tone + 1] * b - lastB;
            double nextC = twiceCosine[tone + 2] * c - lastC;
            double nextD = twiceCosine[tone + 3] * d - lastD;
            lastA = a;
            lastB = b;
            lastC = c;
            lastD = d;
            a = nextA;
            b = nextB;
            c = nextC;
            d = nextD;
        }
    }
}
