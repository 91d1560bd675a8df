package org.crosspatch.media.codec.waveform;

import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.dsp.Samples;

/** Bridges a gap in 8 kHz speech by repeating its last pitch period, fading to silence over 60 ms. */
public final class PitchRepeater {
    static final int FRAME = Codec.PCM.frameSamples();

    private static final int SHORTEST_PERIOD = 40;
    private static final int LONGEST_PERIOD = 120;
    private static final int FADE_SAMPLES = 3 * FRAME;

    private final float[] history = new float[2 * FRAME];
    private int period = LONGEST_PERIOD;
    private int samplesFilled;

    /** Remembers a frame that did arrive. */
    public void heard(short[] samples) {
        System.arraycopy(history, FRAME, history, 0, FRAME);
        for (int n = 0; n < FRAME; n++) {
            history[FRAME + n] = samples[n];
        }
        samplesFilled = 0;
    }

    /** The over has ended, so a gap before the next is silent. */
    public void forget() {
        samplesFilled = FADE_SAMPLES;
    }

    /** Makes up the next frame. */
    public void fill(short[] samples) {
        if (samplesFilled == 0) {
            period = lastPeriod();
        }
        for (int n = 0; n < FRAME; n++) {
            float gain = 1 - (float) samplesFilled / FADE_SAMPLES;
            samples[n] = Samples.saturate(gain * history[history.length - period + samplesFilled % period]);
            samplesFilled = Math.min(samplesFilled + 1, FADE_SAMPLES);
        }
    }

    private int lastPeriod() {
        int best = LONGEST_PERIOD;
        double bestLikeness = 0;
        for (int lag = SHORTEST_PERIOD; lag <= LONGEST_PERIOD; lag++) {
            float energy = Samples.dot(history, FRAME - lag, history, FRAME - lag, FRAME);
            double likeness = Samples.dot(history, FRAME, history, FRAME - lag, FRAME) / Math.sqrt(energy + 1);
            if (likeness > bestLikeness) {
                bestLikeness = likeness;
                best = lag;
            }
        }
        return best;
    }
}
