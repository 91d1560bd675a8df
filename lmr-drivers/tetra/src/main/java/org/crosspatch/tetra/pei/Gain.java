package org.crosspatch.tetra.pei;

import org.crosspatch.media.dsp.Samples;

/** A fixed change of level. */
record Gain(float factor) {
    static Gain ofDecibels(double decibels) {
        return new Gain((float) Math.pow(10, decibels / 20));
    }

    short[] apply(short[] samples) {
        short[] scaled = new short[samples.length];
        for (int n = 0; n < samples.length; n++) {
            scaled[n] = Samples.saturate(factor * samples[n]);
        }
        return scaled;
    }
}
