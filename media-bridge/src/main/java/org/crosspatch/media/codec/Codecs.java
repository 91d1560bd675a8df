package org.crosspatch.media.codec;

import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.amrwb.AmrWbDecoder;
import org.crosspatch.media.codec.amrwb.AmrWbEncoder;
import org.crosspatch.media.codec.imbe.ImbeDecoder;
import org.crosspatch.media.codec.imbe.ImbeEncoder;
import org.crosspatch.media.codec.imbe.PitchTracking;
import org.crosspatch.media.codec.spi.MissingLibraryException;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.codec.tetra.TetraDecoder;
import org.crosspatch.media.codec.tetra.TetraEncoder;
import org.crosspatch.media.codec.waveform.SampleCoding;
import org.crosspatch.media.codec.waveform.WaveformDecoder;
import org.crosspatch.media.codec.waveform.WaveformEncoder;

/** Where encoders and decoders come from. Making one allocates; using one does not. */
public final class Codecs {
    private Codecs() {}

    /**
     * An encoder for one burst, which the caller must close.
     *
     * @throws MissingLibraryException if the codec needs a library that is not installed
     */
    public static SpeechEncoder encoder(Codec codec) {
        return switch (codec) {
            case AMR_WB -> new AmrWbEncoder();
            case IMBE -> new ImbeEncoder(PitchTracking.LOW_DELAY);
            case TETRA -> new TetraEncoder();
            case PCMU -> new WaveformEncoder(SampleCoding.MU_LAW);
            case PCMA -> new WaveformEncoder(SampleCoding.A_LAW);
            case PCM -> new WaveformEncoder(SampleCoding.LINEAR);
        };
    }

    /**
     * A decoder for one burst, which the caller must close.
     *
     * @throws MissingLibraryException if the codec needs a library that is not installed
     */
    public static SpeechDecoder decoder(Codec codec) {
        return switch (codec) {
            case AMR_WB -> new AmrWbDecoder();
            case IMBE -> new ImbeDecoder();
            case TETRA -> new TetraDecoder();
            case PCMU -> new WaveformDecoder(SampleCoding.MU_LAW);
            case PCMA -> new WaveformDecoder(SampleCoding.A_LAW);
            case PCM -> new WaveformDecoder(SampleCoding.LINEAR);
        };
    }

    /**
     * Runs every codec until the JVM has compiled it, for about a second at most, so that the first call is as clean
     * as the thousandth.
     *
     * @throws MissingLibraryException if a codec needs a library that is not installed
     */
    public static void warmUp() {
        CodecWarmUp.run();
    }
}
