package org.crosspatch.demo;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.media.wav.AudioFiles;
import org.crosspatch.media.wav.Wav;

/** The recordings that simulated talkers say. */
public final class SpeechClip {
    /** Within the transmit time-out. */
    static final Duration LONGEST = Duration.ofMinutes(2);

    private static final Duration SHORTEST = Duration.ofMillis(100);

    private static final String BUILT_IN = "/org/crosspatch/operations/live/built-in-speech.wav";

    private SpeechClip() {}

    /** Saves the demo's own clip, so that it can be compared with what was heard. */
    static Wav builtIn(Path copy) throws IOException {
        AudioFiles.write(copy, builtInFile());
        return Wav.read(copy);
    }

    public static Wav builtIn() throws IOException {
        return Wav.parse(Path.of(BUILT_IN), builtInFile());
    }

    public static Wav read(Path file) throws AudioFileException {
        Wav speech = Wav.read(file);
        if (speech.duration().compareTo(LONGEST) > 0) {
            throw new AudioFileException(
                    file, "is longer than " + LONGEST.toMinutes() + " minutes. Cut it to the length of one over.");
        }
        if (speech.duration().compareTo(SHORTEST) < 0 || Level.dbfs(speech.samples()) <= Level.SILENCE_DBFS) {
            throw new AudioFileException(file, "holds no sound to speak of. Give a recording of a sentence.");
        }
        return speech;
    }

    private static byte[] builtInFile() throws IOException {
        try (InputStream in = Objects.requireNonNull(SpeechClip.class.getResourceAsStream(BUILT_IN))) {
            return in.readAllBytes();
        }
    }
}
