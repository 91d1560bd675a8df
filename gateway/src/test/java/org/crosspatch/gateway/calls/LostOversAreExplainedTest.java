package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.util.Collections;
import java.util.List;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.analog.SipConsole;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.tetra.BrewBaseStation;
import org.junit.jupiter.api.Test;

/** Speech is lost on real sockets, and the call's record in the API says where and why. */
class LostOversAreExplainedTest extends CallTest {
    private final Client ana = site.mcptt().client(ANA);

    @Test
    void packetsFromAnotherAddress() throws IOException {
        startFireGroup(members(ANA));
        ana.sendSpeechFrom(InetAddress.getByName("127.0.0.2"));

        anaTalks(1);

        assertThat(lostOver("/loss", "wrong-source").at("/loss/problem").asText())
                .contains("packets came from 127.0.0.2, but the SDP said 127.0.0.1");
        assertThat(station.heard()).isEmpty();
    }

    @Test
    void packetsThatCannotBeRead() {
        startFireGroup(members(ANA));
        ana.garbleSpeech();

        anaTalks(1);

        lostOver("/loss", "malformed");
    }

    @Test
    void aLinkThatIsCutInMidOver() {
        FarEnd cell = startOn(BrewBaseStation.start(TALKGROUP));
        anaTalks(50);
        Wait.until("the cell is keyed", cell::isKeyed);
        Wait.until(
                "the cell has been sent speech",
                () -> site.gateway()
                                .backend()
                                .live()
                                .snapshot()
                                .channels()
                                .get(1)
                                .transmitLevel()
                        > -40);

        cell.dropLink();
        Wait.until("the link is down", () -> !site.gateway().isLinked("other"));
        ana.hangUp();

        assertThat(lostOver("/destinations/0/loss", "link-down")
                        .at("/destinations/0/result")
                        .asText())
                .isEqualTo("cut-short");
    }

    @Test
    void aStationThatAcknowledgesNoStartOfStream() {
        DfsiStation deaf = DfsiStation.start();
        deaf.withholdVoicePackets();
        startOn(deaf);

        anaTalks(2);

        assertThat(lostOver("/destinations/0/loss", "transmitter-failed")
                        .at("/loss/problem")
                        .asText())
                .contains("acknowledge");
    }

    @Test
    void aConsoleOnHold() {
        FarEnd console = startOn(SipConsole.holding(TALKGROUP));

        anaTalks(1);

        assertThat(lostOver("/destinations/0/loss", "transmitter-failed")
                        .at("/loss/problem")
                        .asText())
                .contains("hold");
        assertThat(console.heard()).isEmpty();
    }

    @Test
    void anEmergencyTakesASharedTransmitterFromARoutineOver() {
        Client ben = site.mcptt().client(BEN);
        site.start("""
                groups:
                  - {id: 'sip:fire@lmr.example', talkgroups: [{channel: ridge, id: 291}], %s}
                  - {id: 'sip:rescue@lmr.example', talkgroups: [{channel: ridge, id: 292}], %s}
                """.formatted(members(ANA), members(BEN)));
        SentOver routine = anaTalks(120);
        Wait.until("the station is keyed", station::isKeyed);
        ben.callInEmergency("sip:rescue@lmr.example");

        SentOver urgent = ben.talk(Sounds.unbroken(1));

        Wait.until("the emergency has been sent", () -> station.heard().stream().anyMatch(over -> over.emergency()));
        assertWhole(
                Sounds.unpadded(station.heard().stream()
                        .filter(over -> over.emergency())
                        .findFirst()
                        .orElseThrow()),
                urgent.frames());
        assertThat(routine.hasStarted()).isTrue();
        ana.hangUp();
        lostOver("/destinations/0/loss", "transmitter-busy");
    }

    @Test
    void aKeyUpOnATalkgroupOfNoGroup() {
        startFireGroup(members(ANA));

        station.talk(new TalkgroupId(292), ENGINE_7, false, Sounds.unbroken(0.4).samples())
                .join();

        site.api()
                .await(
                        "it is listed",
                        "uncarried-key-ups",
                        list -> list.at("/keyUps/0/talkgroup").asInt() == 292);
    }

    private FarEnd startOn(FarEnd far) {
        site.channel("other", far);
        site.start("groups: [{id: '%s', talkgroups: [{channel: other, id: 291}], %s}]".formatted(FIRE, members(ANA)));
        return far;
    }

    private SentOver anaTalks(int seconds) {
        List<byte[]> second = SpeechProfile.AMR_WB.encode(Sounds.unbroken(1));
        assertThat(ana.call(FIRE).status()).isEqualTo(200);
        return ana.talk(Collections.nCopies(seconds, second).stream()
                .flatMap(List::stream)
                .toList());
    }

    /** The fire group's first over, which must have this cause and a remedy, and spoil its call. */
    private JsonNode lostOver(String lossAt, String cause) {
        JsonNode over = site.api().awaitOvers("fire", 1).get(0);
        assertThat(over.get("speech").asText()).as("%s", over).isEqualTo("lost");
        assertThat(over.at(lossAt + "/cause").asText()).as("%s", over).isEqualTo(cause);
        assertThat(over.at(lossAt + "/remedy").asText()).as("%s", over).isNotEmpty();
        assertThat(site.api().get("calls?group=fire").at("/calls/0/speech").asText())
                .isEqualTo("lost");
        return over;
    }
}
