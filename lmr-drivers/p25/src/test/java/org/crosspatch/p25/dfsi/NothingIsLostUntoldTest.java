package org.crosspatch.p25.dfsi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.p25.Calls;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NothingIsLostUntoldTest {
    private static final String END = "418a";

    private final Rig rig = Rig.connectedHost();

    @Test
    void anEndStillArrivesAfterAllTheQuickRepeatsWereLost() {
        rig.transmit().abort();
        rig.host.advanceMillis(800);
        rig.voice.take();

        rig.host.advanceMillis(200);

        assertThat(rig.payloads()).containsExactly(END);
    }

    @Test
    void aRepeatWaitsUntilTheStationsOwnOverHasEnded() {
        Rig console = Rig.connectedStation();
        Calls.speak(console.transmit(), console.host, Calls.hex(0, 200));
        rig.transmit().abort();
        rig.voice.take();

        for (String payload : console.payloads()) {
            rig.payload(payload);
            rig.host.advanceMillis(20);
        }
        assertThat(rig.payloads()).doesNotContain(END);

        rig.payload(END);
        rig.host.advanceMillis(200);
        assertThat(rig.payloads()).contains(END);
    }

    @Test
    void aStartThatIsNotAcknowledgedImpairsTheOverUntilItIs() {
        Calls.speak(rig.transmit(), rig.host, Calls.hex(0, 60));
        rig.payload("418e");
        rig.payload("418e");

        assertThat(rig.listener.events()).containsExactly("ready", "impaired", "restored");
        assertThat(rig.listener.impairment()).contains("station did not acknowledge", "voice ports");
    }

    @ParameterizedTest
    @CsvSource({"10, ready ended", "35, ready impaired ended"})
    void aShortOverIsJudgedOnceTheAnswerIsOverdue(int frames, String events) {
        Transmission call = rig.transmit();
        Calls.speak(call, rig.host, Calls.hex(0, frames));
        call.abort();
        rig.host.advanceMillis(2000);
        rig.payload("418e");

        assertThat(rig.listener.events()).containsExactly(events.split(" "));
    }

    @Test
    void eachOverFromAnotherAddressOrInAnotherPayloadTypeIsListedOnceAndAStrayPacketIsNot() {
        rig.voice.deliver(Rig.RTP + END, Rig.STRANGER);
        for (int over = 0; over < 2; over++) {
            rig.host.advanceMillis(2000);
            IntStream.range(0, 50).forEach(packet -> rig.voice.deliver(Rig.RTP + END, Rig.STRANGER));
        }
        IntStream.range(0, 50)
                .forEach(packet -> rig.voice.deliver(Rig.RTP.replace("8064", "8065") + END, Rig.PEER_VOICE));

        assertThat(rig.host.notCarried())
                .map(FakeChannelHost.NotCarried::problem)
                .containsExactly(
                        "Voice came from 127.0.0.2, but the peer is 127.0.0.1.",
                        "Voice came from 127.0.0.2, but the peer is 127.0.0.1.",
                        "Voice came in packets that are not DFSI with RTP payload type 100.");
    }
}
