package org.crosspatch.p25.dfsi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.p25.Calls;
import org.crosspatch.testing.driver.RecordedReception;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OddPacketsTest {
    private static List<String> call() {
        Rig sender = Rig.connectedHost();
        Transmission call = sender.transmit();
        sender.payload("418e");
        Calls.speak(call, sender.host, Calls.hex(0, 18));
        call.end();
        return sender.payloads();
    }

    @ParameterizedTest
    @CsvSource({
        "41bf9002aabb, blocks_skipped",
        "418d0102, blocks_skipped",
        "4180800102030405, blocks_skipped",
        "418c0302, voter_reports",
        "41806211, packets_malformed",
        "0180, packets_malformed",
        "7f, packets_malformed"
    })
    void anOddPacketAfterEveryGoodOneCostsNoSpeech(String odd, String counter) {
        Rig rig = Rig.connectedStation();
        for (String payload : call()) {
            rig.payload(payload);
            rig.payload(odd);
        }

        assertThat(rig.host.receptions())
                .singleElement()
                .extracting(RecordedReception::frames)
                .isEqualTo(Calls.hex(0, 18));
        assertThat(rig.host.count(counter)).isEqualTo(22);
    }

    @Test
    void voiceIsReadBehindAManufacturersBlockAndBeforeAnUnknownOne() {
        Rig rig = Rig.connectedStation();
        call().forEach(payload -> rig.payload(
                payload.startsWith("4180") ? "43c0808d" + "9001aa" + payload.substring(4) + "0102" : payload));

        assertThat(rig.host.receptions().get(0).frames()).isEqualTo(Calls.hex(0, 18));
    }

    @Test
    void aStrangerCanNeitherTalkNorEndACall() {
        Rig rig = Rig.connectedHost();
        for (String payload : call()) {
            rig.voice.deliver(Rig.RTP + "418a", Rig.STRANGER);
            rig.payload(payload);
        }

        assertThat(rig.host.receptions().get(0).frames()).isEqualTo(Calls.hex(0, 18));
        assertThat(rig.host.count("packets_foreign")).isEqualTo(22);
    }

    @Test
    void aFailedVoterReceiverIsReportedOnce() {
        Rig rig = Rig.connectedHost();
        rig.payload("418c0307");
        rig.payload("418c0307");

        assertThat(rig.host.notices()).singleElement().asString().contains("receiver 3");
    }

    @Property(seed = "25", tries = 200)
    void afterAnyBytesTheNextCallIsWhole(@ForAll @Size(max = 20) List<byte[]> junk, @ForAll boolean asHost) {
        Rig rig = asHost ? Rig.connectedHost() : Rig.connectedStation();
        for (byte[] bytes : junk) {
            rig.control.deliver(bytes, Rig.STRANGER);
            rig.voice.deliver(bytes, Rig.PEER_VOICE);
            rig.payload("41" + HexFormat.of().formatHex(bytes));
        }
        call().forEach(rig::payload);

        assertThat(rig.host.receptions())
                .last()
                .extracting(RecordedReception::frames)
                .isEqualTo(Calls.hex(0, 18));
    }
}
