package org.crosspatch.p25.dfsi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.Trace;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;

/** What another implementation sent, constant RTP sequence number and all. */
class DvmhostReplayTest {
    @Test
    void asHostItIsRefusedConnectsSelectsAndHearsBothCalls() {
        Rig rig = new Rig("host", "reconnect-interval", "490ms", "receive-channel", "2");
        rig.replay("dfsi-dvmhost-as-station.txt");

        assertThat(rig.host.linkProblems()).singleElement().asString().contains("does not speak DFSI version 1");
        assertThat(rig.host.isLinkUp()).isTrue();
        assertThat(rig.control.takeHex()).contains("0501030202", "080104");
        assertThat(rig.host.notices()).singleElement().asString().contains("receive channel 0", "not what");
        assertThat(rig.host.receptions())
                .allMatch(over -> over.talkgroup().equals(Calls.TALKGROUP) && over.hasEnded())
                .extracting(RecordedReception::talkers)
                .containsExactly(List.of(Calls.ENGINE), List.of(Talker.of(new RadioId(0xABCD), true)));
        assertThat(rig.host.receptions())
                .extracting(RecordedReception::frames)
                .containsExactly(Trace.speech(72), Trace.speech(36));
        assertThat(rig.host.count("packets_malformed")).isZero();
    }

    @Test
    void asStationItAcceptsTheHostHearsItsCallAndIsLeft() {
        Rig rig = new Rig("station", "voice-port", "7201", "heartbeat", "30s");
        rig.replay("dfsi-dvmhost-as-host.txt");

        assertThat(rig.control.takeHex()).startsWith("02010001010003011c21").contains("0101");
        assertThat(rig.voice.take())
                .allMatch(sent -> sent.to().getPort() == 7101)
                .map(sent -> sent.hex().substring(16))
                .as("the ends that follow a link's start, and acknowledgements")
                .containsOnly("000186a0418a", "000186a0418e");
        assertThat(rig.host.receptions()).singleElement().satisfies(over -> {
            assertThat(over.talkgroup()).isEqualTo(Calls.TALKGROUP);
            assertThat(over.talkers()).containsExactly(Calls.ENGINE);
            assertThat(over.frames()).isEqualTo(Trace.speech(36));
        });
        assertThat(rig.host.linkProblems()).singleElement().asString().contains("has disconnected");
    }

    @Test
    void itTransmitsTheSamePayloadsThatDvmhostAcceptedAndRepeated() {
        Rig rig = Rig.connectedHost();
        Transmission call = rig.transmit();
        List<String> beforeAcknowledge = rig.payloads();
        rig.payload("418e");
        Calls.speak(call, rig.host, Trace.speech(36));
        call.end();

        List<Trace.Line> trace = Trace.read("dfsi-dvmhost-as-host.txt");
        assertThat(beforeAcknowledge).isEqualTo(payloads(trace, true).subList(1, 4));
        assertThat(rig.payloads()).isEqualTo(payloads(trace, false).subList(3, 40));
    }

    private static List<String> payloads(List<Trace.Line> trace, boolean independent) {
        return trace.stream()
                .filter(line -> line.flow().equals("rtp") && line.independent() == independent)
                .map(line -> line.hex().substring(Rig.RTP.length()))
                .toList();
    }
}
