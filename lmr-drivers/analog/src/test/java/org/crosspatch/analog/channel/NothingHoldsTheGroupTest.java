package org.crosspatch.analog.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.analog.Sounds.indexOf;
import static org.crosspatch.analog.Sounds.join;
import static org.crosspatch.analog.Sounds.noise;
import static org.crosspatch.analog.Sounds.silence;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crosspatch.analog.Sounds;
import org.crosspatch.analog.mdc.MdcBurst;
import org.crosspatch.analog.mdc.MdcPacket;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.testing.driver.RecordedReception;
import org.crosspatch.testing.driver.RecordingListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NothingHoldsTheGroupTest {
    private static final short[] WORDS = Sounds.tone(410, -20, 600);

    @Test
    void aPeerThatStreamsSilenceLosesTheFloorAndItsSpeechStillGetsThrough() {
        AnalogRig bench = AnalogRig.network();
        bench.hear(silence(10_100));
        assertThat(bench.overs()).singleElement().matches(RecordedReception::hasEnded);
        assertThat(bench.host.notices()).singleElement().asString().contains("detect: vox");

        bench.hear(join(silence(300_000), WORDS, silence(1000)));
        assertThat(bench.overs()).hasSize(2).allMatch(RecordedReception::hasEnded);
        assertThat(indexOf(WORDS, bench.heard(1))).isNotNegative();
    }

    @ParameterizedTest
    @ValueSource(strings = {"carrier", "vox"})
    void anOpenSquelchIsCutOffOnceAndIgnoredUntilItCloses(String detect) {
        AnalogRig bench = AnalogRig.wired("detect", detect, "stuck-after", "20s");
        bench.hear(noise(-20, 60_000, 6));
        Transmission over = bench.path.transmit(TalkgroupId.NONE, Talker.UNKNOWN, new RecordingListener());
        bench.hear(noise(-20, 3000, 6));
        over.abort();
        bench.hear(noise(-20, 3000, 6));
        assertThat(bench.overs()).singleElement().matches(RecordedReception::hasEnded);
        assertThat(bench.heard(0)).hasSize(8 * 20_000);
        assertThat(bench.host.count("stuck_signals")).isOne();

        bench.hear(silence(1000), false);
        bench.hear(WORDS);
        assertThat(indexOf(WORDS, bench.heard(1))).isNotNegative();
    }

    @Test
    void aPeerThatTricklesPacketsIsTimedByTheClock() {
        AnalogRig bench = AnalogRig.network("stuck-after", "20s");
        for (int n = 0; n < 100; n++) {
            bench.hear(noise(-20, 20, n));
            bench.host.advanceMillis(250);
        }
        assertThat(bench.overs()).singleElement().matches(RecordedReception::hasEnded);
    }

    @ParameterizedTest
    @ValueSource(strings = {"carrier", "vox"})
    void neitherOurOwnAudioNorARepeatersTailIsAnOver(String detect) {
        AnalogRig bench = AnalogRig.wired("detect", detect, "guard-time", "1s");
        Transmission over = bench.path.transmit(TalkgroupId.NONE, Talker.UNKNOWN, new RecordingListener());
        bench.hear(WORDS);
        over.end();
        bench.host.loop().settle();
        bench.hear(noise(-20, 900, 6));
        bench.hear(silence(2000), false);
        assertThat(bench.overs()).isEmpty();
    }

    @Test
    void aReplyThatStartsWithinTheGuardTimeIsHeardWhole() {
        AnalogRig bench = AnalogRig.network("guard-time", "500ms");
        bench.talk(Talker.UNKNOWN, WORDS);
        bench.hearOver(WORDS);
        assertThat(bench.heard(0)).isEqualTo(WORDS);
    }

    @Test
    void aDuplexChannelHearsARadioThatTalksOverIt() {
        AnalogRig bench = AnalogRig.network();
        bench.path.transmit(TalkgroupId.NONE, Talker.UNKNOWN, new RecordingListener());
        bench.hearOver(WORDS);
        assertThat(bench.heard(0)).isEqualTo(WORDS);
    }

    @Property(seed = "6", tries = 300)
    void whateverHappensTheTransmitterEndsUnkeyedAndEachOverEndsOnce(
            @ForAll @Size(max = 30) List<@IntRange(max = 8) Integer> steps) {
        AnalogRig bench = AnalogRig.wired("mdc", "both", "tone-keying", "true", "tx-tail", "100ms");
        List<RecordingListener> listeners = new ArrayList<>(List.of(new RecordingListener()));
        Transmission over = bench.path.transmit(TalkgroupId.NONE, Talker.UNKNOWN, listeners.get(0));
        for (int step : steps) {
            switch (step) {
                case 0 -> over.end();
                case 1 -> over.abort();
                case 2 -> bench.speak(over, silence(300));
                case 3 -> bench.path.linkDown("the link is down.");
                case 4 -> bench.path.linkUp();
                case 5 -> bench.path.alert(TalkgroupId.NONE, Talker.UNKNOWN, true);
                case 6 -> bench.hear(MdcBurst.sound(MdcPacket.emergency(7)));
                case 7 -> over.update(Talker.of(new RadioId(9), true));
                default -> {
                    over.abort();
                    listeners.add(new RecordingListener());
                    over = bench.path.transmit(TalkgroupId.NONE, Talker.UNKNOWN, listeners.get(listeners.size() - 1));
                }
            }
        }
        over.end();
        bench.receiver.flushed();
        bench.host.advanceMillis(10_000);

        assertThat(bench.isKeyed()).isFalse();
        assertThat(bench.host.loop().pendingTasks()).isZero();
        assertThat(bench.overs()).allMatch(RecordedReception::hasEnded);
        assertThat(listeners)
                .allMatch(listener -> String.join(" ", listener.events()).matches("(ready )?(ended|failed)"));
    }
}
