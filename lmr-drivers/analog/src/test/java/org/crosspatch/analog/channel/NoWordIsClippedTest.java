package org.crosspatch.analog.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.analog.Sounds.indexOf;
import static org.crosspatch.analog.Sounds.join;
import static org.crosspatch.analog.Sounds.silence;
import static org.crosspatch.analog.Sounds.tone;

import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.analog.Sounds;
import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.wav.AudioFileException;
import org.crosspatch.testing.driver.RecordingListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoWordIsClippedTest {
    private static final short[] WORDS = tone(410, -20, 600);

    @Test
    void voxKeepsASoftOnsetAndRidesOutAPause() {
        AnalogRig bench = AnalogRig.wired("detect", "vox");
        short[] sentence = join(tone(2900, -50, 180), WORDS, silence(700), WORDS);
        bench.hear(join(silence(1000), sentence, silence(900)));

        assertThat(bench.overs())
                .singleElement()
                .satisfies(over -> assertThat(over.hasEnded()).isTrue());
        assertThat(indexOf(sentence, bench.heard(0))).isNotNegative();
    }

    @ParameterizedTest
    @ValueSource(strings = {"f1", "f2", "f3", "m1", "m2", "m3"})
    void voxPassesAllOfRealSpeech(String talker) throws AudioFileException {
        AnalogRig bench = AnalogRig.wired("detect", "vox");
        short[] speech = Sounds.speech(talker);
        bench.hear(join(silence(1000), speech, silence(1000)));

        List<AudioFrame> audible = AudioFrame.split(speech).stream()
                .filter(frame -> frame.dbfs() > -50)
                .toList();
        short[] heard = join(
                IntStream.range(0, bench.overs().size()).mapToObj(bench::heard).toArray(short[][]::new));
        assertThat(audible).isNotEmpty().allMatch(frame -> indexOf(frame.samples(), heard) >= 0);
    }

    @Test
    void aCorThatIsLateToRiseAndEarlyToDropLosesNothing() {
        AnalogRig bench = AnalogRig.wired();
        bench.hear(Sounds.part(WORDS, 0, 200), false);
        bench.hear(Sounds.part(WORDS, 200, 500), true);
        bench.hear(join(Sounds.part(WORDS, 500, 600), silence(100)), false);
        assertThat(bench.heard(0)).isEqualTo(WORDS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"carrier", "vox"})
    void aKeyUpBelowTheMinimumIsNoiseAndOneAboveItIsPassedWhole(String detect) {
        AnalogRig bench = AnalogRig.wired("detect", detect, "min-key-up", "240ms");
        bench.hear(Sounds.noise(-15, 220, 6));
        bench.hear(silence(1000), false);
        assertThat(bench.overs()).isEmpty();
        assertThat(bench.host.count("key_ups_ignored")).isOne();

        bench.hear(Sounds.part(WORDS, 0, 240));
        assertThat(indexOf(Sounds.part(WORDS, 0, 240), bench.heard(0))).isNotNegative();
    }

    @Test
    void speechIsAskedForOnlyAfterTheTransmitDelay() {
        AnalogRig bench = AnalogRig.network("tx-delay", "800ms", "tx-tail", "100ms");
        RecordingListener listener = new RecordingListener();
        Transmission over = bench.path.transmit(TalkgroupId.NONE, Talker.UNKNOWN, listener);
        bench.host.advanceMillis(799);
        assertThat(bench.isKeyed()).isTrue();
        assertThat(listener.events()).isEmpty();

        bench.host.advanceMillis(1);
        assertThat(listener.events()).containsExactly("ready");
        bench.speak(over, WORDS);
        over.end();
        bench.host.advanceMillis(100);
        assertThat(listener.events()).containsExactly("ready", "ended");
        assertThat(bench.sent).containsExactly(join(silence(800), WORDS, silence(100)));
    }

    @Test
    void theLineStaysKeyedWhileSpeechIsLate() {
        AnalogRig bench = AnalogRig.network();
        Transmission over = bench.path.transmit(TalkgroupId.NONE, Talker.UNKNOWN, new RecordingListener());
        bench.host.advanceMillis(400);
        bench.speak(over, WORDS);
        over.end();
        assertThat(bench.sent).containsExactly(join(silence(400), WORDS));
    }

    @Test
    void gainIsAppliedEachWayAndTheLimiterKeepsLoudSpeechFromClipping() {
        AnalogRig bench = AnalogRig.network("rx-gain", "6", "tx-gain", "24");
        bench.hearOver(WORDS);
        bench.talk(Talker.UNKNOWN, WORDS);

        assertThat(Level.dbfs(bench.heard(0)) - Level.dbfs(WORDS)).isBetween(5.9, 6.1);
        short[] air = Sounds.part(bench.sent.get(0), 100, 600);
        assertThat(Sounds.levelAt(410, air)).isBetween(-1.3, -0.9);
        assertThat(Sounds.levelAt(3 * 410, air)).isLessThan(-45);
    }
}
