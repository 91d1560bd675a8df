package org.crosspatch.media.codec;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Stoi;

/** The outside clips and vectors, made-up signals, and the measures that codec tests judge by. */
public final class Recordings {
    public static final List<String> CLIPS = List.of("f1", "f2", "f3", "m1", "m2", "m3");

    private Recordings() {}

    public static Wav wav(String name) throws IOException {
        return Wav.read(Shared.data(name + ".wav"));
    }

    public static List<byte[]> frames(Codec codec, String name) throws IOException {
        return FrameFile.read(Shared.data("vocoders/" + name + ".hex"), codec);
    }

    public static Wav through(Codec codec, Wav speech) {
        return FileCoder.decode(codec, FileCoder.encode(codec, speech));
    }

    /** Scores a recording against one of the outside files. */
    public static Stoi score(String referenceName, Wav heard) throws IOException {
        Path file = Files.createTempFile("heard", ".wav");
        try {
            heard.write(file);
            return Stoi.of(Shared.data(referenceName + ".wav"), file);
        } finally {
            Files.delete(file);
        }
    }

    public static short[] tone(double hertz, int rate, int count, double amplitude) {
        short[] samples = new short[count];
        for (int n = 0; n < count; n++) {
            samples[n] = (short) Math.round(amplitude * Math.sin(2 * Math.PI * hertz * n / rate));
        }
        return samples;
    }

    /** A steady vowel-like buzz at 125 Hz. */
    public static Wav buzz(int rate, int count) {
        short[] samples = new short[count];
        for (int harmonic = 1; harmonic <= 24; harmonic++) {
            short[] tone = tone(125.0 * harmonic, rate, count, 4000.0 / harmonic);
            for (int n = 0; n < count; n++) {
                samples[n] += tone[n];
            }
        }
        return new Wav(rate, samples);
    }

    public static double rms(short[] samples, int from, int to) {
        return Math.sqrt(IntStream.range(from, to)
                .mapToDouble(n -> (double) samples[n] * samples[n])
                .average()
                .orElseThrow());
    }

    public static double rms(short[] samples) {
        return rms(samples, 0, samples.length);
    }

    public static double snrDb(short[] reference, short[] actual, int from, int to) {
        double noise = IntStream.range(from, to)
                .mapToDouble(n -> Math.pow(reference[n] - actual[n], 2))
                .average()
                .orElseThrow();
        return 20 * Math.log10(rms(reference, from, to) / Math.sqrt(noise));
    }
}
