package org.crosspatch.gateway.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.FloorMessage.Type;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.HostedGroup;
import org.crosspatch.simulator.mcptt.SentOver;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.junit.jupiter.api.Test;

/** Each answer of a controlling server does the right thing to the radio side. */
class ServersFloorTest extends CallTest {
    @Test
    void anUnansweredRequestIsRepeatedWithTheSameTrackInfo() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB).grantsAfter(Duration.ofSeconds(30));

        radioTalks(Sounds.unbroken(2));

        Wait.until(
                "the request is repeated",
                () -> server.floorMessages(Type.REQUEST).size() >= 3);
        List<FloorMessage> requests = server.floorMessages(Type.REQUEST);
        TrackInfo track = requests.get(0).get(FloorField.TRACK_INFO).orElseThrow();
        assertThat(track.references()).hasSize(1);
        assertThat(requests).allSatisfy(request -> {
            assertThat(request.get(FloorField.TRACK_INFO)).contains(track);
            assertThat(request.get(FloorField.USER)).contains(ENGINE_7_ID);
        });
        assertThat(server.framesHeard()).isZero();
    }

    @Test
    void deniedSpeechIsHeldBackUntilTheFloorIsGranted() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB).denies(true);

        RadioTalk talk = radioTalks(Sounds.unbroken(0.6));
        site.awaitEvent(GroupEvent.Kind.FLOOR_DENIED);
        assertThat(server.framesHeard()).isZero();
        server.denies(false);

        assertWhole(server.awaitOver().frames(), talk.frames());
        assertThat(server.framesWithoutFloor()).isZero();
    }

    @Test
    void aRevokedRadioIsHeardNoMore() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);
        RadioTalk talk = radioTalks(Sounds.unbroken(4));
        server.awaitFramesHeard(10);

        server.revoke(RejectCause.REVOKE_NO_PERMISSION);

        int heard = server.awaitOver().frames().size();
        talk.await();
        assertThat(heard).isLessThan(talk.frames().size());
        assertThat(server.framesHeard()).isEqualTo(heard);
        assertThat(site.events(GroupEvent.Kind.FLOOR_REVOKED)).anyMatch(sentence -> sentence.contains("no permission"));
    }

    @Test
    void aRadioThatIsPreEmptedGoesOnAfterTheInterruption() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);
        RadioTalk talk = radioTalks(Sounds.unbroken(2));
        server.awaitFramesHeard(10);

        SentOver interruption = server.talk(ANA, true, Sounds.unbroken(0.5));

        assertWhole(nextOnRadio(), interruption.frames());
        int before = server.awaitOver().frames().size();
        int after = server.awaitOver().frames().size();
        assertThat(before + after).isGreaterThanOrEqualTo(talk.frames().size());
    }

    @Test
    void takenKeysTheTransmitterAndIdleUnkeysIt() {
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);
        assertThat(station.isKeyed()).isFalse();

        SentOver talk = server.talk(ANA, false, Sounds.unbroken(1));

        Wait.until("the transmitter is keyed", station::isKeyed);
        assertWhole(nextOnRadio(), talk.frames());
        Wait.until("the transmitter is off", () -> !station.isKeyed());
        assertThat(site.events(GroupEvent.Kind.FLOOR_IDLE)).hasSize(1);
    }

    @Test
    void everyMessageThatAsksForAnAckGetsOne() {
        site.mcptt().group(INCIDENT).asksForAcks();
        HostedGroup server = startIncident(SpeechProfile.AMR_WB);

        server.talk(ANA, false, Sounds.unbroken(0.3)).await();
        server.denies(true);
        radioTalks(Sounds.unbroken(0.3));
        site.awaitEvent(GroupEvent.Kind.FLOOR_DENIED);
        server.denies(false).awaitOver();

        List<FloorMessage> acks = server.floorMessages(Type.ACK);
        assertThat(acks.stream().map(ack -> ack.get(FloorField.ACKED_TYPE).orElseThrow()))
                .contains(Type.IDLE, Type.TAKEN, Type.DENY, Type.GRANTED);
        assertThat(acks)
                .allSatisfy(ack -> assertThat(ack.get(FloorField.SOURCE)).contains(3));
    }
}
