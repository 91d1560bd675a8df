package org.crosspatch.core.floor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.ACK;
import static org.crosspatch.core.floor.message.FloorMessage.Type.DENY;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.IDLE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.QUEUE_POSITION_INFO;
import static org.crosspatch.core.floor.message.FloorMessage.Type.QUEUE_POSITION_REQUEST;
import static org.crosspatch.core.floor.message.FloorMessage.Type.RELEASE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REQUEST;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REVOKE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;

import java.util.List;
import java.util.Optional;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.FakeOutlet;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.QueueInfo;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.monitor.GroupEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Floor control toward a controlling server. */
class RelayTest {
    private final Bench bench =
            new Bench().start(group(FIRE).on("ridge", "depot").members(ANA, BEN));
    private final Peer server = bench.serverCalls(FIRE).ack();
    private final Peer ana = bench.invited(ANA).accept();
    private final Peer ben = bench.invited(BEN).accept();
    private final FakeOutlet depot = bench.transmitter("depot");

    private static FloorMessage because(FloorMessage.Type type, RejectCause cause) {
        return FloorMessage.of(type).with(FloorField.REJECT_CAUSE, cause);
    }

    @Test
    void aKeyUpIsARequestWithTheRadiosIdAndTrackInfoRepeatedOnT101() {
        bench.keyUp("ridge", 3000);
        bench.pass(1400);

        assertThat(server.all(REQUEST)).hasSize(3).containsOnly(server.last(REQUEST));
        assertThat(server.last(REQUEST).get(FloorField.USER)).contains(ENGINE);
        assertThat(server.last(REQUEST).get(FloorField.TRACK_INFO).orElseThrow().references())
                .hasSize(1);
        assertThat(depot.heard).as("before the grant").isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 800, 3000})
    void howeverLateTheGrantAllSpeechGoesUpBeforeTheRelease(int delay) {
        Radio radio = bench.keyUp("ridge", 1000);
        bench.pass(delay);
        server.onFloor = message -> assertThat(message.type() != RELEASE || server.ports.heardAllOf(radio.burst))
                .isTrue();
        server.answerRequest(FloorMessage.of(GRANTED).withAckWanted(true).with(FloorField.TALKER_SSRC, 99));
        bench.pass(1100);

        assertThat(server.last(ACK).get(FloorField.ACKED_TYPE)).contains(GRANTED);
        assertThat(server.ports.lastSsrc).isEqualTo(99);
        assertThat(server.lastType()).isEqualTo(RELEASE);
        assertThat(ana.last(TAKEN).get(FloorField.GRANTED_PARTY)).contains(ENGINE);
    }

    @Test
    void theReleaseIsRepeatedOnT100UntilIdle() {
        bench.keyUp("ridge", 200);
        server.grant();
        bench.pass(900);
        server.send(IDLE);
        bench.pass(5000);

        assertThat(server.all(RELEASE)).hasSize(2);
    }

    @Test
    void deniedSpeechIsNotSentUntilTheFloorIsFreeAndGranted() {
        Radio radio = bench.keyUp("ridge", 600);
        server.answerRequest(because(DENY, RejectCause.DENY_ANOTHER_HAS_FLOOR));
        bench.pass(1500);
        assertThat(server.ports.heard).isEmpty();
        assertThat(server.all(REQUEST)).hasSize(1);

        server.grantingAll().send(IDLE);
        bench.pass(700);
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void afterTheHoldTimeTheRequestIsWithdrawnAndALateGrantReleased() {
        Radio radio = bench.keyUp("ridge", 600);
        server.onFloor = message -> server.post(FloorMessage.of(QUEUE_POSITION_INFO)
                .with(FloorField.TRACK_INFO, message.get(FloorField.TRACK_INFO).orElseThrow()));
        bench.pass(5000);
        assertThat(server.lastType()).isEqualTo(RELEASE);
        assertThat(radio.burst.isDropped()).isTrue();
        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST))
                .singleElement()
                .asString()
                .contains("hold time");

        server.onFloor = message -> {};
        assertThat(server.grant().all(RELEASE)).hasSize(2);
        assertThat(bench.counts).containsKey("messages_stray");
    }

    @Test
    void aRevokeStopsTheSpeechAtOnceAndIsReleased() {
        Radio radio = bench.keyUp("ridge", Talker.UNKNOWN, 3000, true);
        server.grant();
        bench.pass(400);
        server.answerRequest(because(REVOKE, RejectCause.REVOKE_TOO_LONG));
        bench.pass(400);

        assertThat(server.ports.framesOf(radio.burst)).hasSize(20);
        assertThat(server.lastType()).isEqualTo(RELEASE);
        assertThat(radio.told).containsExactly("granted", "revoked");
        assertThat(depot.isKeyed()).isFalse();
    }

    @Test
    void takenNamesTheTalkerOnTheRadiosAndIdleUnkeysAfterTheLastWord() {
        server.send(FloorMessage.of(TAKEN)
                .withAckWanted(true)
                .with(FloorField.GRANTED_PARTY, radio(77))
                .with(FloorField.INDICATOR, FloorIndicator.EMERGENCY));
        FakeBurst words = server.talk(400);
        bench.pass(360);
        server.send(IDLE);
        assertThat(ana.lastType()).isEqualTo(TAKEN);
        bench.pass(200);

        assertThat(server.last(ACK).get(FloorField.SOURCE)).contains(3);
        assertThat(ana.last(TAKEN).ackWanted()).isFalse();
        assertThat(depot.lastTalker()).isEqualTo(Talker.of(new RadioId(77), true));
        assertThat(depot.heardAllOf(words) && !depot.isKeyed()).isTrue();
        assertThat(ana.lastType()).isEqualTo(IDLE);
    }

    @Test
    void speechThatOvertakesTakenWaitsForItsName() {
        FakeBurst words = server.talk(400);
        bench.pass(100);
        server.announce(ANA);
        bench.pass(500);

        assertThat(depot.talkers).containsExactly(Talker.of(new RadioId(9001), false));
        assertThat(depot.heardAllOf(words)).isTrue();
    }

    @Test
    void aLostTakenAndALostIdleCostNoWordAndLeaveNothingKeyed() {
        FakeBurst words = server.talk(1000);
        bench.pass(5400);

        assertThat(depot.heardAllOf(words)).isTrue();
        assertThat(depot.isKeyed()).isFalse();
    }

    @Test
    void aByeRightAfterTheLastWordDoesNotClipIt() {
        Bench alone = new Bench().start(group(FIRE).on("ridge"));
        Peer caller = alone.serverCalls(FIRE).ack();
        FakeBurst words = caller.talk(400);
        alone.pass(400);
        caller.hangUp();
        alone.pass(500);

        assertThat(alone.transmitter("ridge").heardAllOf(words)).isTrue();
        assertThat(alone.transmitter("ridge").isKeyed()).isFalse();
    }

    @Test
    void aMembersMessagesArePushedUpAndPoppedDown() {
        ana.request(0);
        TrackInfo track = server.last(REQUEST).get(FloorField.TRACK_INFO).orElseThrow();
        assertThat(track.queueing()).isTrue();
        server.answerRequest(FloorMessage.of(QUEUE_POSITION_INFO).with(FloorField.QUEUE_INFO, new QueueInfo(2, 0)));
        assertThat(ana.send(QUEUE_POSITION_REQUEST).last(QUEUE_POSITION_INFO).get(FloorField.TRACK_INFO))
                .isEmpty();
        server.answerRequest(FloorMessage.of(GRANTED).withAckWanted(true));
        ana.send(ACK).send(ACK).send(RELEASE);

        assertThat(server.floorMessages)
                .extracting(FloorMessage::type)
                .containsExactly(REQUEST, QUEUE_POSITION_REQUEST, ACK, RELEASE);
        assertThat(server.floorMessages)
                .allMatch(message -> message.get(FloorField.TRACK_INFO).equals(Optional.of(track)));
        assertThat(ben.all(GRANTED)).isEmpty();
        assertThat(ben.last(TAKEN).get(FloorField.GRANTED_PARTY)).contains(ANA);
    }

    @Test
    void trackInfoFromBelowIsExtendedAndRestored() {
        TrackInfo below = new TrackInfo(false, "dispatcher", List.of(9));
        ana.send(FloorMessage.of(REQUEST).with(FloorField.TRACK_INFO, below));
        assertThat(server.last(REQUEST).get(FloorField.TRACK_INFO).orElseThrow().pop())
                .contains(below);

        server.answerRequest(because(DENY, RejectCause.DENY_ANOTHER_HAS_FLOOR));
        assertThat(ana.last(DENY).get(FloorField.TRACK_INFO)).contains(below);
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "our SSRC", "its own SSRC"})
    void aLocalTalkerIsHeardExactlyOnceWhateverTheServerEchoes(String echo) {
        server.grantingAll();
        FakeBurst words = ana.request(0).talk(1000);
        bench.pass(60);
        if (!echo.equals("none")) {
            server.talk(1000, echo.equals("our SSRC") ? server.ports.lastSsrc : server.ssrc);
        }
        bench.pass(940);
        ana.send(RELEASE);
        bench.pass(1000);
        assertThat(ben.ports.heard).hasSize(50);
        assertThat(ben.ports.heardAllOf(words)).isTrue();
        assertThat(ana.ports.heard).isEmpty();

        FakeBurst next = server.announce(DAN).talk(200);
        bench.pass(300);
        assertThat(ben.ports.heardAllOf(next)).isTrue();
    }

    @Test
    void aGrantedMemberThatFallsSilentIsReleasedAtT1() {
        server.grantingAll();
        ana.request(0).talk(200);
        bench.pass(4400);

        assertThat(server.lastType()).isEqualTo(RELEASE);
        assertThat(depot.isKeyed()).isFalse();
    }

    @Test
    void aMembersSpeechWithoutTheFloorStaysHere() {
        ana.talk(400);
        bench.pass(500);

        assertThat(ana.cause(REVOKE)).isEqualTo(3);
        assertThat(server.ports.heard).isEmpty();
    }

    @Test
    void inADualFloorOurRadioGoesOnUpwardWhileLocalsHearTheOverrider() {
        server.grantingAll();
        Radio radio = bench.keyUp("ridge", 2000);
        bench.pass(400);
        server.send(FloorMessage.of(TAKEN)
                .with(FloorField.GRANTED_PARTY, DAN)
                .with(FloorField.TALKER_SSRC, server.ssrc)
                .with(FloorField.INDICATOR, FloorIndicator.DUAL_FLOOR));
        FakeBurst order = server.talk(400);
        bench.pass(400);
        server.send(FloorMessage.of(IDLE).with(FloorField.INDICATOR, FloorIndicator.DUAL_FLOOR));
        bench.pass(1400);

        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(depot.heardAllOf(order)).isTrue();
        assertThat(depot.framesOf(radio.burst)).contains(0, 99);
    }

    @Test
    void aServerThatReturnsNoTrackInfoStillWorks() {
        Radio radio = bench.keyUp("ridge", 400);
        server.send(GRANTED);
        bench.pass(500);

        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
    }
}
