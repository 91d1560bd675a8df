package org.crosspatch.media.codec.imbe;

import static org.crosspatch.media.codec.imbe.PitchCandidates.REACH;
import static org.crosspatch.media.codec.imbe.SpeechModel.FRAME;

import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.dsp.DcBlocker;

/** Encodes IMBE: finds the pitch, refines it on the spectrum, then measures each harmonic's voicing and amplitude. */
public final class ImbeEncoder implements SpeechEncoder {
    private final DcBlocker highPass = new DcBlocker(1, 0.99f);
    private final PitchTracker tracker;
    private final HarmonicSpectrum spectrum = new HarmonicSpectrum();
    private final VoicingDetector voicing = new VoicingDetector();
    private final ModelCoder coder = new ModelCoder();
    private final SpeechModel model = new SpeechModel();

    private final int lookAhead;
    /**
     * The frame to be coded is centred at {@code REACH}. The last place stays zero: it stands in for the one sample
     * that pitch scoring would have to wait a whole frame for, and that it gives next to no weight.
     */
    private final float[] speech;

    public ImbeEncoder(PitchTracking tracking) {
        tracker = new PitchTracker(tracking);
        lookAhead = REACH + tracking.futureFrames() * FRAME;
        speech = new float[REACH + lookAhead + 1];
    }

    @Override
    public int encode(short[] samples, byte[] frame) {
        int end = speech.length - 1;
        System.arraycopy(speech, FRAME, speech, 0, end - FRAME);
        highPass.filter(samples, FRAME, speech, end - FRAME);

        double period = tracker.track(speech, end - REACH);
        spectrum.analyse(speech, REACH);
        model.fundamental = spectrum.refine(period);
        model.harmonics = ModelCoder.harmonicsOf(model.fundamental);
        voicing.decide(spectrum, tracker.error(), model);
        for (int l = 1; l <= model.harmonics; l++) {
            model.amplitude[l] = spectrum.amplitude(l, model.fundamental, model.voiced[l]);
        }
        coder.encode(model, frame);
        return Codec.IMBE.maxFrameBytes();
    }

    @Override
    public int lookAheadSamples() {
        return lookAhead;
    }
}
