package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAME;

import java.util.Arrays;
import org.crosspatch.media.codec.vocoder.Table;
import org.crosspatch.media.dsp.Samples;

/**
 * Builds what drives the synthesis filter: an echo of its own past (the pitch vector) plus shaped pulses. The encoder
 * keeps one too, in step with the decoder's. Each subframe calls {@link #prepare}, {@link #place} and {@link #mix}.
 */
final class Excitation {
    /** Where the subframe in hand starts in {@link #samples}: after the longest lag and half the interpolator. */
    static final int NOW = 160;

    private static final int INTERPOLATOR_REACH = 16;
    private static final Table INTERPOLATOR = Table.load(Excitation.class, "tetra_excitation_interpolation");
    private static final float[] THIRD_LONGER = INTERPOLATOR.fixedPoint("frac_plus1_q15", 15);
    private static final float[] THIRD_SHORTER = INTERPOLATOR.fixedPoint("frac_minus1_q15", 15);

    final float[] samples = new float[NOW + SUBFRAME];
    /** v. */
    final float[] pitchVector = new float[SUBFRAME];
    /** f: what stands at each pulse's position. It follows the formants and repeats at the pitch. */
    final float[] pulseShape = new float[SUBFRAME];

    final GainCoder gains = new GainCoder();

    private final float[] pulseVector = new float[SUBFRAME]; // c
    private final float[] response = new float[SUBFRAME];
    private final Predictor broadened = new Predictor();
    private final AllPoleFilter atRest = new AllPoleFilter();

    /** Makes the pitch vector and the pulse shape for a lag in thirds. */
    void prepare(Predictor predictor, int lag) {
        echo(Lag.whole(lag), Lag.fraction(lag));
        broadened.broaden(predictor, 0.75f);
        Arrays.fill(pulseShape, 0);
        System.arraycopy(broadened.a, 0, pulseShape, 0, broadened.a.length);
        broadened.broaden(predictor, 0.85f);
        atRest.preview(broadened, pulseShape, pulseShape);
        int period = Lag.whole(lag);
        for (int n = period; n < SUBFRAME; n++) {
            pulseShape[n] += 0.8f * pulseShape[n - period];
        }
    }

    /** Makes the pulse vector, after which {@link #gains} can code or decode. */
    void place(Predictor predictor, int pulses) {
        Pulses.render(pulses, pulseShape, pulseVector);
        atRest.respond(predictor, response);
        gains.measure(energy(pitchVector), energy(pulseVector), energy(response));
    }

    /** Writes the subframe's excitation, and moves on to the next subframe. */
    void mix(float[] out) {
        float pitchGain = gains.pitchGain();
        float pulseGain = gains.pulseGain();
        for (int n = 0; n < SUBFRAME; n++) {
            out[n] = Samples.saturate(pitchGain * pitchVector[n] + pulseGain * pulseVector[n]);
        }
        System.arraycopy(samples, SUBFRAME, samples, 0, NOW - SUBFRAME);
        System.arraycopy(out, 0, samples, NOW - SUBFRAME, SUBFRAME);
    }

    /** Each sample is stored at once, because a lag shorter than the subframe reads it again. */
    private void echo(int period, int fraction) {
        float[] taps = fraction > 0 ? THIRD_LONGER : THIRD_SHORTER;
        for (int n = NOW; n < NOW + SUBFRAME; n++) {
            samples[n] = fraction == 0
                    ? samples[n - period]
                    : Samples.dot(taps, 0, samples, n - period - INTERPOLATOR_REACH, taps.length);
        }
        System.arraycopy(samples, NOW, pitchVector, 0, SUBFRAME);
    }

    private static float energy(float[] vector) {
        return Samples.dot(vector, 0, vector, 0, SUBFRAME);
    }
}
