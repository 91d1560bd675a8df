package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAME;
import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAMES;

import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.dsp.Samples;

/** Decodes TETRA speech. A frame that the link flags as bad belongs to {@link #conceal}, like a lost one. */
public final class TetraDecoder implements SpeechDecoder {
    /** Those of the last good frame. */
    private final FrameFields fields = new FrameFields();

    private final SpectrumCoder spectrum = new SpectrumCoder();
    private final Predictor predictor = new Predictor();
    private final Excitation excitation = new Excitation();
    private final AllPoleFilter synthesis = new AllPoleFilter();
    private final float[] sound = new float[SUBFRAME];
    private int lag = 3 * 60;

    @Override
    public void decode(byte[] frame, int length, int correctedBits, short[] samples) {
        if (length < Codec.TETRA.maxFrameBytes()) {
            conceal(samples);
            return;
        }
        fields.read(frame);
        spectrum.decode(fields);
        int firstLag = Lag.decodeFirst(fields.lag(0));
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            lag = subframe == 0 ? firstLag : Lag.decodeNear(firstLag, fields.lag(subframe));
            excitation.gains.decode(fields.gains(subframe));
            synthesize(subframe, samples);
        }
    }

    /** Keeps the spectrum, pitch and pulses of the last good frame, and fades. */
    @Override
    public void conceal(short[] samples) {
        spectrum.hold();
        lag = 3 * Lag.whole(lag);
        for (int subframe = 0; subframe < SUBFRAMES; subframe++) {
            excitation.gains.fade();
            synthesize(subframe, samples);
        }
    }

    private void synthesize(int subframe, short[] samples) {
        spectrum.predictorOf(subframe, predictor);
        excitation.prepare(predictor, lag);
        excitation.place(predictor, fields.pulses(subframe));
        excitation.mix(sound);
        synthesis.filter(predictor, sound, sound);
        for (int n = 0; n < SUBFRAME; n++) {
            samples[subframe * SUBFRAME + n] = Samples.saturate(2 * sound[n]); // The encoder halved it.
        }
    }
}
