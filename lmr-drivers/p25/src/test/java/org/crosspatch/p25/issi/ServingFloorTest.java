package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.testing.driver.FakeSocket;
import org.crosspatch.testing.driver.RecordingListener;
import org.crosspatch.testing.p25.IssiCapture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The gateway as a serving RFSS: it asks the home before it talks. */
class ServingFloorTest {
    private static final String NIST_HOME = "f1.002.00002.p25dr";

    private final Rig rig = Rig.serving();
    private final PeerRtp line = rig.join(rig.inviteFromHome());

    @Test
    void speechIsHeldUntilARealHomesGrantWhichIsMarkedAsLosingAudio() {
        rig.transmit();
        rig.host.advanceMillis(600);
        assertThat(line.sent()).containsExactly("REQUEST 2", "REQUEST 2");
        assertThat(rig.listener.events()).isEmpty();

        line.replay("issi-real-subnet-test.pcap", "03.ad5.bee07.p25dr", "02.ad5.bee07.p25dr", PacketType.GRANT);
        assertThat(rig.listener.events()).containsExactly("ready");
    }

    @Test
    void itsPacketsAreThoseOfARealSystemButForTheHeartbeatAndStatusBytes() {
        Rig real = Rig.serving("unit-id", "0xc5");
        PeerRtp wire = real.join(real.inviteFromHome());
        Transmission call = real.channel.transmit(Rig.TALKGROUP, Talker.UNKNOWN, real.listener);
        wire.signal(PacketType.GRANT, 2);
        IssiCapture capture = new IssiCapture("issi-real-vhf-uhf.pcap");
        Calls.speak(call, real.host, capture.speech("02.ad5.bee07.p25dr", "03.ad5.bee07.p25dr"));

        List<IssiPacket> theirs = capture.sent("02.ad5.bee07.p25dr", "03.ad5.bee07.p25dr").stream()
                .filter(packet -> !IssiCapture.speechIn(packet.payload()).isEmpty())
                .map(packet -> PacketLayout.parse(packet.buffer().position(12)).orElseThrow())
                .toList();
        List<FakeSocket.Sent> ours = wire.socket().take();
        assertThat(ours.get(0).hex()).endsWith("02" + "810000048b000008" + "0004040a" + "abcde0020000c504");
        assertThat(ours.get(1).hex()).endsWith("000000000000000000800000000001f7e000");
        for (int i = 0; i < theirs.size(); i++) {
            VoiceFrame frame = PacketLayout.parse(
                            ByteBuffer.wrap(ours.get(i + 2).bytes()).position(12))
                    .orElseThrow()
                    .frames()
                    .get(0);
            assertThat(frame)
                    .usingRecursiveComparison()
                    .ignoringFields("correctedBits")
                    .isEqualTo(theirs.get(i).frames().get(0));
        }
        assertThat(ours.subList(2, 20))
                .map(packet ->
                        packet.hex().substring(48, 50) + "/" + packet.hex().substring(74, 76))
                .containsExactly(
                        "0e/c2", "0e/c3", "0e/c4", "0e/c5", "0e/c6", "0e/c7", "0e/c8", "0e/c9", "11/6a", "0e/cb",
                        "0e/cc", "12/6d", "12/6e", "12/6f", "12/70", "12/71", "12/72", "11/73");
    }

    @Test
    void afterWaitItAsksAgainInFiveSeconds() {
        rig.transmit();
        line.signal(PacketType.WAIT, 2);
        rig.host.advanceMillis(4999);
        assertThat(line.sent()).containsExactly("REQUEST 2");
        rig.host.advanceMillis(1);

        assertThat(line.sent()).containsExactly("REQUEST 2");
        assertThat(rig.listener.events()).isEmpty();
    }

    @Test
    void nistsDenyIsAnsweredWithEnd() {
        transmitAsSpurtFour();
        line.replay("issi-nist-deny.pcap", NIST_HOME, "f3.001.00001.p25dr", PacketType.DENY);

        assertThat(line.sent()).containsExactly("REQUEST 4", "END 4");
        assertThat(rig.listener.events()).containsExactly("failed");
    }

    @Test
    void nistsMuteStopsTheVoiceUntilItsUnmute() {
        Transmission call = transmitAsSpurtFour();
        String serving = "f2.001.00001.p25dr";
        line.replay("issi-nist-mute.pcap", NIST_HOME, serving, PacketType.GRANT);
        Calls.speak(call, rig.host, Calls.hex(0, 3));
        line.sent();
        line.replay("issi-nist-mute.pcap", NIST_HOME, serving, PacketType.MUTE);
        Calls.speak(call, rig.host, Calls.hex(3, 79));
        assertThat(line.sent()).hasSize(4).containsOnly("HEARTBEAT 4 muted");

        line.replay("issi-nist-mute.pcap", NIST_HOME, serving, PacketType.UNMUTE);
        Calls.speak(call, rig.host, Calls.hex(79, 80));
        assertThat(line.sent()).containsExactly("HEARTBEAT 4", "PROGRESS 4");
    }

    @ParameterizedTest
    @CsvSource({"talk, impaired ready", "fail, failed"})
    void anUnansweredRequestFollowsThePolicy(String policy, String outcome) {
        Rig set = Rig.serving("unanswered-request", policy);
        set.join(set.inviteFromHome());
        set.transmit();
        set.host.advanceMillis(1000);

        assertThat(set.listener.events()).containsExactly(outcome.split(" "));
    }

    @Test
    void aListenersEndsOfItsOwnDoNotStopTheGatewayTalking() {
        Transmission call = rig.transmit();
        line.signal(PacketType.GRANT, 2);
        line.signal(PacketType.END, 2);
        line.signal(PacketType.END, 3);
        Calls.speak(call, rig.host, Calls.hex(0, 1));

        assertThat(line.sent()).endsWith("PROGRESS 2");
        assertThat(rig.listener.events()).containsExactly("ready");
    }

    /** NIST's captures number their first spurt 4. */
    private Transmission transmitAsSpurtFour() {
        rig.channel
                .transmit(Rig.TALKGROUP, Talker.UNKNOWN, new RecordingListener())
                .abort();
        rig.host.advanceMillis(100);
        line.sent();
        return rig.transmit();
    }
}
