package org.crosspatch.media.codec.imbe;

import java.util.Arrays;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.dsp.Samples;

/** Decodes IMBE. A lost or untrustworthy frame repeats the one before; the fourth in a row is silent. */
public final class ImbeDecoder implements SpeechDecoder {
    private static final int MAX_REPEATS = 3;
    private static final SpeechModel SILENCE = evenNoise(0);
    /** What a link with too many errors sounds like: an RMS of about 3. */
    private static final SpeechModel FAINT_NOISE = evenNoise(0.3);

    private final ModelCoder coder = new ModelCoder();
    private final Enhancer enhancer = new Enhancer();
    private final ErrorControl errors = new ErrorControl();
    private final VoicedSynthesizer voiced = new VoicedSynthesizer();
    private final UnvoicedSynthesizer unvoiced = new UnvoicedSynthesizer();
    private final ChannelCoding channelCoding = new ChannelCoding();

    private final SpeechModel model = new SpeechModel();
    private final byte[] corrected = new byte[Codec.IMBE.maxFrameBytes()];
    private final float[] sound = new float[SpeechModel.FRAME];
    private int repeats;

    /** A link reports only its total of corrected bits, so each code word is taken to have had its share. */
    @Override
    public void decode(byte[] frame, int length, int correctedBits, short[] samples) {
        if (length < Codec.IMBE.maxFrameBytes()) {
            conceal(samples);
            return;
        }
        int total = Math.max(0, Math.min(ChannelCoding.MOST_CORRECTED_BITS, correctedBits));
        errors.report(total / 4, total / 8, total);
        play(frame, samples);
    }

    /** Decodes the 144 bits of the {@link ChannelCoding}, correcting what errors it can. */
    public void decodeAir(byte[] air, short[] samples) {
        int total = channelCoding.decode(air, corrected);
        errors.report(channelCoding.correctedIn(0), channelCoding.correctedIn(4), total);
        play(corrected, samples);
    }

    @Override
    public void conceal(short[] samples) {
        synthesize(repeated(), samples);
    }

    private void play(byte[] frame, short[] samples) {
        SpeechModel next = ModelCoder.hasValidPitch(frame) && !errors.distrustsFrame() ? read(frame) : repeated();
        synthesize(next, samples);
    }

    private SpeechModel read(byte[] frame) {
        coder.decode(frame, model);
        errors.smooth(model, enhancer.enhance(model));
        repeats = 0;
        return errors.mutes() ? FAINT_NOISE : model;
    }

    private SpeechModel repeated() {
        if (repeats == MAX_REPEATS) {
            return SILENCE;
        }
        repeats++;
        return errors.mutes() ? FAINT_NOISE : model;
    }

    private void synthesize(SpeechModel next, short[] samples) {
        Arrays.fill(sound, 0);
        unvoiced.add(next, sound);
        voiced.add(next, sound);
        for (int n = 0; n < sound.length; n++) {
            samples[n] = Samples.saturate(sound[n]);
        }
    }

    private static SpeechModel evenNoise(double amplitude) {
        SpeechModel noise = new SpeechModel();
        Arrays.fill(noise.amplitude, amplitude);
        return noise;
    }
}
