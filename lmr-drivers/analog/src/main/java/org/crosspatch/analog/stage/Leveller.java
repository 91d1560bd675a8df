package org.crosspatch.analog.stage;

import org.crosspatch.media.dsp.Samples;

/** A fixed gain, then a limiter: a peak over the ceiling turns the gain down at once, and it recovers slowly. */
public final class Leveller implements AudioStage {
    /** The share of the lost gain that comes back with each sample: most of it within 100 ms. */
    private static final float RECOVERY = 1f / 800;

    private final float gain;
    private final float ceiling;
    private final AudioStage next;
    private float reduction = 1;

    public Leveller(double gainDb, double ceilingDbfs, AudioStage next) {
        this.gain = (float) ratio(gainDb);
        this.ceiling = (float) (Short.MAX_VALUE * ratio(ceilingDbfs));
        this.next = next;
    }

    /** Decibels as a ratio of amplitudes. */
    public static double ratio(double decibels) {
        return Math.pow(10, decibels / 20);
    }

    @Override
    public void write(AudioFrame frame) {
        short[] samples = frame.samples();
        for (int n = 0; n < samples.length; n++) {
            float amplified = gain * samples[n];
            reduction += (1 - reduction) * RECOVERY;
            if (Math.abs(amplified) * reduction > ceiling) {
                reduction = ceiling / Math.abs(amplified);
            }
            samples[n] = Samples.saturate(amplified * reduction);
        }
        next.write(frame);
    }

    @Override
    public void flush() {
        reduction = 1;
        next.flush();
    }
}
