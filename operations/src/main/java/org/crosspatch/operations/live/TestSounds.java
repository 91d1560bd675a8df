package org.crosspatch.operations.live;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.crosspatch.media.wav.Wav;

/** What the bench sends. */
final class TestSounds {
    private static final String PHRASE = "/org/crosspatch/operations/live/built-in-speech.wav";
    private static final int TONE_HERTZ = 1000;

    /** 18 dB below the loudest sine, where speech usually lies. */
    private static final double TONE_PEAK = Short.MAX_VALUE / 8.0;

    private TestSounds() {}

    static Wav tone(Duration length) {
        short[] samples = new short[(int) (length.toMillis() * ChannelTools.SAMPLE_RATE / 1000)];
        for (int n = 0; n < samples.length; n++) {
            samples[n] =
                    (short) Math.round(TONE_PEAK * Math.sin(2 * Math.PI * TONE_HERTZ * n / ChannelTools.SAMPLE_RATE));
        }
        return new Wav(ChannelTools.SAMPLE_RATE, samples);
    }

    static Wav phrase() {
        try (InputStream in = Objects.requireNonNull(TestSounds.class.getResourceAsStream(PHRASE))) {
            return Wav.parse(Path.of(PHRASE), in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
