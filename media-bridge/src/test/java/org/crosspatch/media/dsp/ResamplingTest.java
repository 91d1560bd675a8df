package org.crosspatch.media.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.media.codec.Recordings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplingTest {
    private static final double AMPLITUDE = 30_000;

    /** Comparing with the ideal tone checks gain, timing and images at once. */
    @ParameterizedTest
    @CsvSource({
        "8000, 16000",
        "16000, 8000",
        "44100, 8000",
        "48000, 16000",
        "11025, 16000",
        "8000, 44100",
        "96001, 8000",
        "8000, 8000"
    })
    void theSpeechBandPassesUnchanged(int from, int to) {
        for (int hertz : new int[] {100, 1000, 2500, 3400}) {
            short[] heard = Resampler.convert(Recordings.tone(hertz, from, from, AMPLITUDE), from, to);
            assertThat(heard).hasSize(to);
            assertThat(Recordings.snrDb(Recordings.tone(hertz, to, to, AMPLITUDE), heard, 200, to - 200))
                    .as("%d Hz", hertz)
                    .isGreaterThan(60);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {16_000, 44_100})
    void whatWouldAliasIsSeventyDecibelsDown(int from) {
        for (int hertz = 4200; hertz < from / 2; hertz += 97) {
            short[] heard = Resampler.convert(Recordings.tone(hertz, from, from / 10, AMPLITUDE), from, 8000);
            assertThat(Recordings.rms(heard, 100, 700)).as("%d Hz", hertz).isLessThan(AMPLITUDE / Math.sqrt(2) / 3162);
        }
    }

    @ParameterizedTest
    @CsvSource({"8000, 16000", "16000, 8000"})
    void aFrameGivesAFrameThreeMillisecondsLate(int from, int to) {
        Resampler resampler = new Resampler(from, to);
        short[] click = new short[from / 50];
        click[0] = 10_000;
        short[] out = new short[to / 50];
        assertThat(resampler.process(click, click.length, out)).isEqualTo(out.length);
        assertThat(resampler.delaySamples()).isEqualTo(3 * from / 1000);
        assertThat(IntStream.range(0, out.length).boxed().max(Comparator.comparing(n -> out[n])))
                .contains(3 * to / 1000);
    }

    @Property(seed = "3", tries = 40)
    void howAStreamIsCutUpMakesNoDifference(@ForAll long seed) {
        Random random = new Random(seed);
        int from = 25 * random.nextInt(160, 2000);
        int to = 25 * random.nextInt(160, 2000);
        short[] sound = Recordings.tone(440, from, 3000, AMPLITUDE);
        Resampler pieces = new Resampler(from, to);
        short[] whole = new short[pieces.maxOutput(sound.length)];
        new Resampler(from, to).process(sound, sound.length, whole);
        int written = 0;
        for (int start = 0; start < sound.length; ) {
            int count = Math.min(random.nextInt(700), sound.length - start);
            short[] out = new short[pieces.maxOutput(count)];
            int got = pieces.process(Arrays.copyOfRange(sound, start, start + count), count, out);
            assertThat(Arrays.copyOf(out, got)).isEqualTo(Arrays.copyOfRange(whole, written, written + got));
            written += got;
            start += count;
        }
        assertThat(written).isEqualTo(whole.length);
    }
}
