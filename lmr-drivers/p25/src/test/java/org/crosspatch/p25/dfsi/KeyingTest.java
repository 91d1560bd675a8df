package org.crosspatch.p25.dfsi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.p25.Calls;
import org.crosspatch.testing.driver.FakeSocket;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;

class KeyingTest {
    private static final String END = "418a";

    private final Rig rig = Rig.connectedHost();

    @Test
    void finishesTheLduWithPacedSilenceThenSendsTheEndFourTimes() {
        Transmission call = rig.transmit();
        rig.payload("418e");
        Calls.speak(call, rig.host, Calls.hex(0, 7));
        rig.voice.take();
        call.end();
        rig.host.advanceMillis(800);

        List<FakeSocket.Sent> sent = rig.voice.take();
        assertThat(sent)
                .extracting(packet -> packet.time().toMillis())
                .containsExactly(140L, 160L, 160L, 260L, 360L, 460L);
        assertThat(sent.get(0).hex()).contains("418069040cfd7bfb7df27b3d9e45");
        assertThat(sent.get(1).hex()).contains("41806a040cfd7bfb7df27b3d9e44");
        assertThat(sent.subList(2, 6)).allMatch(packet -> packet.hex().endsWith(END));
        assertThat(rig.listener.events()).containsExactly("ready", "ended");
    }

    @Test
    void theLastCallsEndsDoNotCutOffTheNext() {
        rig.transmit().abort();
        rig.voice.take();
        Calls.speak(rig.transmit(), rig.host, Calls.hex(0, 30));

        assertThat(rig.payloads()).doesNotContain(END);
    }

    @Test
    void aLostLinkUnkeysAndLaterSpeechIsIgnored() {
        Transmission call = rig.transmit();
        rig.host.advanceMillis(12_500);
        Calls.speak(call, rig.host, Calls.hex(0, 3));

        assertThat(rig.payloads()).endsWith(END);
        assertThat(rig.listener.events()).containsExactly("ready", "impaired", "failed");
    }

    @Test
    void nothingKeysWhileTheLinkIsDown() {
        Rig down = new Rig("host");
        Calls.speak(down.transmit(), down.host, Calls.hex(0, 3));

        assertThat(down.payloads()).isEmpty();
        assertThat(down.listener.events()).containsExactly("failed");
    }

    @Test
    void anEmergencyInMidCallGoesOutInTheNextWholeWord() {
        Transmission call = rig.channel.transmit(Calls.TALKGROUP, Talker.UNKNOWN, rig.listener);
        Calls.speak(call, rig.host, Calls.hex(0, 4));
        call.update(Talker.of(new RadioId(9), true));
        Calls.speak(call, rig.host, Calls.hex(4, 36));
        Rig console = Rig.connectedStation();
        rig.payloads().forEach(console::payload);

        assertThat(console.host.receptions())
                .extracting(RecordedReception::talker)
                .containsExactly(Talker.of(new RadioId(0xFFFFFC), false), Talker.of(new RadioId(9), true));
    }

    @Test
    void analogCallsGoBothWaysAsMuLaw() {
        Rig analog = Rig.connectedHost("mode", "analog");
        String samples = "5a".repeat(160);
        Transmission call = analog.channel.transmit(TalkgroupId.NONE, Talker.UNKNOWN, analog.listener);
        analog.payload("418e");
        call.speech(HexFormat.of().parseHex(samples), 160);
        call.lost();
        call.end();
        List<String> sent = analog.payloads();
        sent.forEach(rig::payload);

        assertThat(analog.channel.codec()).isEqualTo(Codec.PCMU);
        assertThat(sent).containsExactly("4189293000", "4100" + samples, "4100" + "ff".repeat(160), END);
        assertThat(rig.host.receptions()).singleElement().satisfies(over -> {
            assertThat(over.codec()).isEqualTo(Codec.PCMU);
            assertThat(over.talkgroup()).isEqualTo(Calls.TALKGROUP);
            assertThat(over.frames()).hasSize(2).startsWith(samples);
            assertThat(over.hasEnded()).isTrue();
        });
    }
}
