package org.crosspatch.analog.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.crosspatch.analog.Sounds.join;
import static org.crosspatch.analog.Sounds.levelAt;
import static org.crosspatch.analog.Sounds.mix;
import static org.crosspatch.analog.Sounds.part;
import static org.crosspatch.analog.Sounds.silence;
import static org.crosspatch.analog.Sounds.tone;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.crosspatch.analog.Sounds;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ToneKeyingTest {
    @Test
    void theTonesHaveTheirLengthsAndLevelsAndSpeechWaitsForThem() {
        AnalogRig bench = AnalogRig.network("tone-keying", "true", "function-tone", "1850");
        bench.talk(Talker.UNKNOWN, tone(1000, -20, 400));
        short[] air = bench.sent.get(0);

        assertThat(air).hasSize(8 * 580);
        assertThat(levelAt(2175, part(air, 0, 120))).isCloseTo(-6, within(0.1));
        assertThat(levelAt(1850, part(air, 120, 160))).isCloseTo(-16, within(0.1));
        assertThat(levelAt(2175, part(air, 180, 580))).isCloseTo(-36, within(0.2));
        assertThat(levelAt(1000, part(air, 180, 580))).isCloseTo(-20, within(0.2));
    }

    @Test
    void aWhistleAtTheGuardFrequencyCannotMaskTheGuardTone() {
        AnalogRig bench = AnalogRig.network("tone-keying", "true");
        bench.talk(Talker.UNKNOWN, tone(2175, -10, 600));
        assertThat(levelAt(2175, part(bench.sent.get(0), 260, 760))).isCloseTo(-36, within(0.2));
    }

    @Property(seed = "6", tries = 200)
    void aConsolesTonesKeyTheChannelAndAreNotHeard(
            @ForAll @IntRange(max = 159) int offset,
            @ForAll @IntRange(min = -24, max = -3) int level,
            @ForAll @IntRange(min = 2170, max = 2180) int hertz) {
        AnalogRig bench = AnalogRig.network("detect", "tone");
        short[] held = mix(tone(hertz, level - 30, 1000), join(silence(200), tone(700, level - 6, 400)));
        short[] line =
                join(new short[800 + offset], tone(hertz, level, 120), tone(1950, level - 10, 40), held, silence(500));
        bench.hear(mix(line, Sounds.noise(level - 45, 2000, offset)));

        assertThat(bench.overs()).singleElement().matches(RecordedReception::hasEnded);
        short[] heard = bench.heard(0);
        assertThat(heard.length / 8).isBetween(1150, 1320);
        assertThat(levelAt(700, heard)).isGreaterThan(level - 17.0);
        assertThat(levelAt(hertz, heard)).isLessThan(level - 60.0);
        assertThat(levelAt(1950, heard)).isLessThan(level - 55.0);
    }

    @Test
    void aChannelChangeWithoutTheLowToneKeysNothing() {
        AnalogRig bench = AnalogRig.network("detect", "tone");
        bench.hear(join(silence(107), tone(2175, -6, 120), tone(2050, -16, 40), silence(500)));
        assertThat(bench.overs()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"f1", "f2", "f3", "m1", "m2", "m3"})
    void speechNeitherKeysNorUnkeys(String talker) throws AudioFileException {
        AnalogRig console = AnalogRig.network("tone-keying", "true", "mdc", "both");
        AnalogRig station = AnalogRig.network("detect", "tone", "mdc", "receive");
        station.hear(Sounds.speech(talker));
        assertThat(station.overs()).isEmpty();

        console.talk(Talker.of(new RadioId(77), false), Sounds.speech(talker));
        station.hear(join(console.sent.get(0), silence(500)));
        assertThat(station.overs()).singleElement().matches(RecordedReception::hasEnded);
        assertThat(station.overs().get(0).talker().radio()).isEqualTo(new RadioId(77));
        assertThat(station.heard(0).length).isGreaterThan(Sounds.speech(talker).length);
    }
}
