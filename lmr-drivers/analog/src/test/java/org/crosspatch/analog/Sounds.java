package org.crosspatch.analog;

import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.media.dsp.Samples;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.testing.Shared;

/** Audio at 8 kHz to test with. */
public final class Sounds {
    public static final List<String> TALKERS = List.of("f1", "f2", "f3", "m1", "m2", "m3");

    private Sounds() {}

    public static short[] silence(int millis) {
        return new short[8 * millis];
    }

    public static short[] tone(double hertz, double peakDbfs, int millis) {
        short[] samples = silence(millis);
        for (int n = 0; n < samples.length; n++) {
            samples[n] = (short) (32_767 * Math.pow(10, peakDbfs / 20) * Math.sin(2 * Math.PI * hertz * n / 8000));
        }
        return samples;
    }

    public static short[] noise(double dbfs, int millis, long seed) {
        Random random = new Random(seed);
        short[] samples = silence(millis);
        for (int n = 0; n < samples.length; n++) {
            samples[n] = Samples.saturate((float) (32_768 * Math.pow(10, dbfs / 20) * random.nextGaussian()));
        }
        return samples;
    }

    /** A recording of real speech, in whole frames. */
    public static short[] speech(String talker) throws AudioFileException {
        short[] samples = Wav.read(Shared.data("speech/" + talker + ".wav"))
                .resampled(8000)
                .samples();
        return Arrays.copyOf(samples, samples.length / 160 * 160);
    }

    public static short[] join(short[]... parts) {
        ShortBuffer all = ShortBuffer.allocate(
                Stream.of(parts).mapToInt(part -> part.length).sum());
        Stream.of(parts).forEach(all::put);
        return all.array();
    }

    /** As long as the first. */
    public static short[] mix(short[] first, short[] second) {
        short[] sum = first.clone();
        for (int n = 0; n < Math.min(sum.length, second.length); n++) {
            sum[n] = Samples.saturate(first[n] + second[n]);
        }
        return sum;
    }

    public static short[] part(short[] samples, int fromMillis, int toMillis) {
        return Arrays.copyOfRange(samples, 8 * fromMillis, 8 * toMillis);
    }

    /** The peak level of one frequency. */
    public static double levelAt(double hertz, short[] samples) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < samples.length; n++) {
            re += samples[n] * Math.cos(2 * Math.PI * hertz * n / 8000);
            im += samples[n] * Math.sin(2 * Math.PI * hertz * n / 8000);
        }
        return 20 * Math.log10(2 * Math.hypot(re, im) / samples.length / 32_767);
    }

    /** Where a sound starts within another, sample for sample; -1 if it is not there whole. */
    public static int indexOf(short[] sound, short[] within) {
        return IntStream.rangeClosed(0, within.length - sound.length)
                .filter(at -> Arrays.equals(within, at, at + sound.length, sound, 0, sound.length))
                .findFirst()
                .orElse(-1);
    }
}
