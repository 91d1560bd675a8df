package org.crosspatch.media.dsp;

/** A first-order high-pass filter, which takes out any steady offset. */
public final class DcBlocker {
    /** A decaying value is cut off here, before it gets so small that processors handle it slowly. */
    private static final float NEGLIGIBLE = 1e-4f;

    private final float gain;
    private final float pole;
    private float lastIn;
    private float lastOut;

    /** The filter gain (1 - 1/z) / (1 - pole/z). */
    public DcBlocker(float gain, float pole) {
        this.gain = gain;
        this.pole = pole;
    }

    public void filter(short[] in, int count, float[] out, int outStart) {
        for (int n = 0; n < count; n++) {
            float next = gain * (in[n] - lastIn) + pole * lastOut;
            lastIn = in[n];
            lastOut = Math.abs(next) < NEGLIGIBLE ? 0 : next;
            out[outStart + n] = lastOut;
        }
    }
}
