package org.crosspatch.bench.load;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.simulator.radio.ChannelFarEnd;

/** What every talker says: a recording, repeated or cut to the length of one long over, and coded beforehand. */
public final class ReferenceSpeech {
    /** Within the usual talk limit. */
    static final Duration LENGTH = Duration.ofSeconds(25);

    /** A "word" is a stretch of 400 ms that is loud enough to be found again. */
    static final int WORD_STEPS = 400 / LoudnessEnvelope.STEP_MILLIS;

    private static final int NARROWBAND_RATE = 8000;

    private final Wav speech;
    private final LoudnessEnvelope envelope;
    private final List<Integer> words;
    private final Map<Codec, List<byte[]>> coded = new EnumMap<>(Codec.class);

    public ReferenceSpeech(Wav recording) {
        short[] once = recording.samples();
        short[] samples = new short[(int) LENGTH.toSeconds() * recording.sampleRate()];
        for (int n = 0; n < samples.length; n++) {
            samples[n] = once[n % once.length];
        }
        speech = new Wav(recording.sampleRate(), samples);
        envelope = LoudnessEnvelope.of(speech.resampled(NARROWBAND_RATE).samples(), NARROWBAND_RATE);
        double usual = envelope.mean(0, envelope.steps());
        words = IntStream.iterate(0, step -> step + WORD_STEPS <= envelope.steps(), step -> step + WORD_STEPS)
                .filter(step -> envelope.mean(step, WORD_STEPS) >= usual)
                .boxed()
                .toList();
    }

    List<byte[]> frames(Codec codec) {
        return coded.computeIfAbsent(
                codec,
                key -> ChannelFarEnd.encode(
                        codec, speech.resampled(codec.sampleRate()).samples()));
    }

    LoudnessEnvelope envelope() {
        return envelope;
    }

    /** The step of the envelope at which each word begins. */
    List<Integer> words() {
        return words;
    }
}
