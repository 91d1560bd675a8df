package org.crosspatch.analog.fourwire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.crosspatch.analog.Sounds;
import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.RecordingListener;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.serial.SerialLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PttAndCorTest {
    private final FakeChannelHost host = new FakeChannelHost(0);
    private final Set<SerialLine.Output> raised = EnumSet.noneOf(SerialLine.Output.class);
    private final RecordingListener listener = new RecordingListener();
    private AudioLine.Listener card;
    private SerialLine.Listener port;
    private Runnable played;

    @Test
    void aPortThatOpensWithItsPttRaisedIsUnkeyedAtOnce() {
        raised.add(SerialLine.Output.RTS);
        open("rts", "false");
        assertThat(raised).isEmpty();
    }

    @Test
    void pttIsHeldUntilTheCardHasPlayedTheLastWord() {
        Transmission over = open("dtr", "false").transmit(TalkgroupId.NONE, Talker.UNKNOWN, listener);
        host.advanceMillis(240);
        over.end();
        assertThat(raised).containsExactly(SerialLine.Output.DTR);
        assertThat(listener.events()).containsExactly("ready");

        played.run();
        assertThat(raised).isEmpty();
        assertThat(listener.events()).containsExactly("ready", "ended");
    }

    @Test
    void losingTheSoundCardUnkeysAndTheLinkNeedsBothPartsBack() {
        open("rts", "false").transmit(TalkgroupId.NONE, Talker.UNKNOWN, listener);
        card.down("No card.", "Plug it in.");
        assertThat(raised).isEmpty();
        assertThat(listener.events()).containsExactly("failed");

        port.lost("No port.", "Plug it in.");
        port.opened();
        assertThat(host.isLinkUp()).isFalse();
        assertThat(host.linkProblems()).endsWith("No card. Plug it in.");
        card.up();
        assertThat(host.isLinkUp()).isTrue();
        assertThat(raised).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"false, CTS, 1", "false, DCD, 0", "true, CTS, 0", "true, DCD, 1"})
    void corFollowsItsPinInEitherPolarity(String inverted, SerialLine.Input high, int overs) {
        open("rts", inverted);
        port.inputsChanged(Set.of(high));
        AudioFrame.split(Sounds.tone(400, -20, 200)).forEach(frame -> card.heard(frame.samples()));
        assertThat(host.receptions()).hasSize(overs);
    }

    @Test
    void aChannelWithNeitherCorNorVoxIsRefused() {
        assertThat(new FourWireDriver().check(Settings.of(Map.of("audio.sound-card", "USB"))))
                .extracting(Mistake::key)
                .containsExactly("detect");
    }

    private RadioChannel open(String ptt, String corInverted) {
        Settings settings = Settings.of(Map.of("serial.port", "/dev/ttyUSB0", "ptt", ptt, "cor-inverted", corInverted));
        Function<AudioLine.Listener, AudioLine> cards = told -> {
            card = told;
            return new Card();
        };
        RadioChannel channel = new FourWireInterface(settings, host, cards, (options, loop, told) -> {
                    port = told;
                    return new Port();
                })
                .channel();
        card.up();
        assertThat(host.isLinkUp()).isFalse();
        port.opened();
        return channel;
    }

    private final class Card implements AudioLine {
        @Override
        public void send(short[] frame) {
            assertThat(raised).as("PTT while audio is sent").isNotEmpty();
        }

        @Override
        public void flush(Runnable sent) {
            played = sent;
        }

        @Override
        public void abort() {}

        @Override
        public void close() {}
    }

    private final class Port implements SerialLine {
        @Override
        public boolean write(byte[] bytes) {
            return false;
        }

        @Override
        public void set(Output pin, boolean up) {
            if (up) {
                raised.add(pin);
            } else {
                raised.remove(pin);
            }
        }

        @Override
        public void close() {}
    }
}
