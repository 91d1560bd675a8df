package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.FrameFields.FRAME;
import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAME;
import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAMES;

import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.dsp.DcBlocker;
import org.crosspatch.media.dsp.Samples;

/**
 * Encodes TETRA speech, by analysis through synthesis: for each subframe it picks the lag, pulses and gains whose
 * decoded sound is nearest the speech, as heard through a filter that lets errors hide under the formants.
 */
public final class TetraEncoder implements SpeechEncoder {
    private static final int LOOK_AHEAD = 40;
    /** Where the frame to be coded starts in {@link #speech}. */
    private static final int START = Predictor.ORDER;

    private final DcBlocker halvingHighPass = new DcBlocker(0.5f, 32_735f / 32_768);
    private final SpectrumAnalyzer analyzer = new SpectrumAnalyzer();
    private final SpectrumCoder spectrum = new SpectrumCoder();
    private final OpenLoopPitch openLoopPitch = new OpenLoopPitch();
    private final LagSearch lagSearch = new LagSearch();
    private final PulseSearch pulseSearch = new PulseSearch();
    private final Excitation excitation = new Excitation();
    private final FrameFields fields = new FrameFields();

    private final Predictor predictor = new Predictor();
    private final Predictor weighting = new Predictor();
    /** Rings with the weighted error of the subframes already coded. */
    private final AllPoleFilter errorFilter = new AllPoleFilter();

    private final AllPoleFilter atRest = new AllPoleFilter();

    private final float[] speech = new float[START + FRAME + LOOK_AHEAD];
    private final float[] residual = new float[SUBFRAME];
    private final float[] target = new float[SUBFRAME];
    private final float[] pulseResponse = new float[SUBFRAME];
    private final float[] trial = new float[SUBFRAME];

    @Override
    public int encode(short[] samples, byte[] frame) {
        System.arraycopy(speech, FRAME, speech, 0, START + LOOK_AHEAD);
        halvingHighPass.filter(samples, FRAME, speech, START + LOOK_AHEAD);
        analyzer.analyse(speech);
        spectrum.encode(analyzer.lines, fields);

        int estimate = openLoopPitch.estimate(speech, START, analyzer);
        aimAt(0);
        int firstLag = lagSearch.first(estimate, weighting, excitation.samples, target);
        excite(0, firstLag, Lag.encodeFirst(firstLag));
        for (int subframe = 1; subframe < SUBFRAMES; subframe++) {
            aimAt(subframe);
            int lag = lagSearch.near(firstLag, weighting, excitation.samples, target);
            excite(subframe, lag, Lag.encodeNear(firstLag, lag));
        }
        fields.write(frame);
        return Codec.TETRA.maxFrameBytes();
    }

    @Override
    public int lookAheadSamples() {
        return LOOK_AHEAD;
    }

    private void aimAt(int subframe) {
        spectrum.predictorOf(subframe, predictor);
        weighting.broaden(predictor, 0.85f);
        predictor.residual(speech, START + subframe * SUBFRAME, residual);
        errorFilter.preview(weighting, residual, target);
        // Short lags read excitation that is not chosen yet; the ideal one stands in for it.
        System.arraycopy(residual, 0, excitation.samples, Excitation.NOW, SUBFRAME);
    }

    private void excite(int subframe, int lag, int lagCode) {
        excitation.prepare(predictor, lag);
        atRest.preview(weighting, excitation.pitchVector, trial);
        float pitchGain = Math.min(GainCoder.MAX_PITCH_GAIN, bestGainOfTrial());
        subtract(target, pitchGain, trial);

        atRest.preview(weighting, excitation.pulseShape, pulseResponse);
        int pulses = pulseSearch.search(pulseResponse, target);
        Pulses.render(pulses, pulseResponse, trial);
        excitation.place(predictor, pulses);
        int gains = excitation.gains.nearestCode(pitchGain, bestGainOfTrial());
        fields.setSubframe(subframe, lagCode, pulses, gains);

        excitation.gains.decode(gains);
        excitation.mix(trial);
        subtract(residual, 1, trial);
        errorFilter.filter(weighting, residual, residual);
    }

    private float bestGainOfTrial() {
        float correlation = Samples.dot(target, 0, trial, 0, SUBFRAME);
        return correlation <= 0 ? 0 : correlation / (Samples.dot(trial, 0, trial, 0, SUBFRAME) + 1e-6f);
    }

    private static void subtract(float[] from, float gain, float[] vector) {
        for (int n = 0; n < SUBFRAME; n++) {
            from[n] -= gain * vector[n];
        }
    }
}
