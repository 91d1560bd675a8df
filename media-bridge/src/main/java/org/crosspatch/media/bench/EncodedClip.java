package org.crosspatch.media.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.wav.Wav;

/** A whole over in one codec. A lost frame is an empty array. */
public record EncodedClip(Codec codec, List<byte[]> frames) {
    /** It takes about a hundredth of the sound's length, so do it away from the loops. */
    public static EncodedClip of(Wav sound, Codec codec) {
        short[] samples = sound.resampled(codec.sampleRate()).samples();
        List<byte[]> frames = new ArrayList<>();
        byte[] frame = new byte[codec.maxFrameBytes()];
        try (SpeechEncoder encoder = Codecs.encoder(codec)) {
            int end = samples.length + encoder.lookAheadSamples();
            short[] padded = Arrays.copyOf(samples, end);
            for (int start = 0; start < end; start += codec.frameSamples()) {
                int length = encoder.encode(Arrays.copyOfRange(padded, start, start + codec.frameSamples()), frame);
                frames.add(Arrays.copyOf(frame, length));
            }
        }
        return new EncodedClip(codec, frames);
    }
}
