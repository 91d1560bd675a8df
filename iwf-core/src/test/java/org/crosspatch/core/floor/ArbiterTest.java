package org.crosspatch.core.floor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.ROADS;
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
import java.util.stream.IntStream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.floor.message.QueueInfo;
import org.crosspatch.core.floor.message.TrackInfo;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.junit.jupiter.api.Test;

/** The floor server of the controlling role. */
class ArbiterTest {
    private final Bench bench = new Bench();
    private final Groups fire = group(FIRE)
            .on("ridge", "depot")
            .member(ANA, "p5")
            .member(BEN, "p5")
            .member(CAT, "p250")
            .member(DAN, "receive-only");
    private Peer ana;
    private Peer ben;
    private Peer cat;
    private Peer dan;

    private void call() {
        ana = bench.start(fire).calls(ANA, FIRE);
        ben = bench.invited(BEN).accept();
        cat = bench.invited(CAT).accept();
        dan = bench.invited(DAN).accept();
    }

    @Test
    void aGrantIsAnnouncedAndIdleFollowsTheLastWord() {
        call();
        FakeBurst words = ana.request(9).talk(400);
        assertThat(ana.last(GRANTED).get(FloorField.PRIORITY)).as("capped").contains(5);
        assertThat(ana.last(GRANTED).get(FloorField.DURATION_SECONDS)).contains(30);
        assertThat(ben.last(TAKEN).get(FloorField.GRANTED_PARTY)).contains(ANA);
        bench.pass(340);
        ana.send(FloorMessage.of(RELEASE).withAckWanted(true));

        assertThat(ana.last(ACK).get(FloorField.ACKED_TYPE)).contains(RELEASE);
        assertThat(List.of(ana.lastType(), ben.lastType())).containsExactly(IDLE, TAKEN);
        bench.pass(200);
        assertThat(ben.ports.heardAllOf(words))
                .as("with the packets that the Release overtook")
                .isTrue();
        assertThat(ben.lastType()).isEqualTo(IDLE);
        assertThat(ana.all(REVOKE)).isEmpty();
        assertThat(ana.ports.heard).isEmpty();
    }

    @Test
    void idleIsRepeatedOnT7UpToC7() {
        call();
        bench.pass(20_000);

        assertThat(ana.all(IDLE)).hasSize(10);
    }

    @Test
    void aRepeatedRequestIsGrantedAgainWithTheTimeThatIsLeft() {
        call();
        ana.request(0).talk(5000);
        bench.pass(3000);

        assertThat(ana.request(0).last(GRANTED).get(FloorField.DURATION_SECONDS))
                .contains(27);
        assertThat(ben.all(TAKEN)).hasSize(1);
    }

    @Test
    void theQueueIsServedByPriorityWithoutIdleAndItsGrantIsRepeated() {
        call();
        ana.request(0);
        ben.request(1);
        cat.request(9);
        assertThat(cat.last(QUEUE_POSITION_INFO).get(FloorField.QUEUE_INFO)).contains(new QueueInfo(1, 9));
        assertThat(ben.send(QUEUE_POSITION_REQUEST).last(QUEUE_POSITION_INFO).get(FloorField.QUEUE_INFO))
                .contains(new QueueInfo(2, 1));
        dan.floorMessages.clear();
        ana.send(RELEASE);
        bench.pass(3500);

        assertThat(cat.all(GRANTED)).as("T20 and C20").hasSize(3);
        assertThat(dan.floorMessages).extracting(FloorMessage::type).containsExactly(TAKEN);
        assertThat(ben.send(RELEASE).lastType()).isEqualTo(TAKEN);
        assertThat(ben.send(QUEUE_POSITION_REQUEST)
                        .last(QUEUE_POSITION_INFO)
                        .get(FloorField.QUEUE_INFO)
                        .orElseThrow()
                        .position())
                .isEqualTo(QueueInfo.NOT_QUEUED);
    }

    @Test
    void denialsCarryTheirCause() {
        call();
        ben.queueing = false;
        ben.reinvite();
        ana.request(0);

        assertThat(ben.request(0).cause(DENY)).isEqualTo(1);
        assertThat(dan.request(0).cause(DENY)).isEqualTo(5);
        Peer alone = new Bench()
                .start(group(FIRE).members(ANA).with(group -> group.chat = true))
                .calls(ANA, FIRE);
        assertThat(alone.request(0).cause(DENY)).isEqualTo(3);
    }

    @Test
    void aFullQueueDenies() {
        GroupId all = GroupId.of("sip:all@lmr.example");
        Peer roads = bench.start(group(all).on("ridge").of(ROADS))
                .calls(DAN, all, McpttInfo.EMPTY.with(InfoField.CALLING_GROUP, ROADS.uri()));
        IntStream.rangeClosed(0, RequestQueue.CAPACITY + 1)
                .forEach(reference -> roads.send(FloorMessage.of(REQUEST)
                        .with(FloorField.TRACK_INFO, new TrackInfo(true, "unknown", List.of(reference)))));

        assertThat(roads.all(DENY)).hasSize(1);
        assertThat(roads.cause(DENY)).isEqualTo(7);
    }

    @Test
    void aTalkerThatVanishesLosesTheFloorAtT1() {
        call();
        ana.request(0).talk(200);
        bench.pass(3900);
        assertThat(bench.transmitter("ridge").isKeyed()).isTrue();

        bench.pass(400);
        assertThat(ben.lastType()).isEqualTo(IDLE);
        assertThat(bench.transmitter("ridge").isKeyed()).isFalse();
    }

    @Test
    void aLongOverIsRevokedAtT2RepeatedOnT8AndCutAtT3() {
        call();
        ana.request(0).talk(40_000);
        bench.pass(32_900);
        assertThat(ana.all(REVOKE)).hasSize(3);
        assertThat(ana.cause(REVOKE)).isEqualTo(2);
        assertThat(bench.transmitter("ridge").isKeyed()).isTrue();

        bench.pass(200);
        assertThat(bench.transmitter("ridge").isKeyed()).isFalse();
        assertThat(ben.lastType()).isEqualTo(IDLE);
    }

    @Test
    void aPreEmptivePriorityRevokesEvenWithoutQueueing() {
        call();
        cat.queueing = false;
        cat.reinvite();
        ana.request(0);
        cat.request(250);
        assertThat(ana.cause(REVOKE)).isEqualTo(4);

        ana.send(RELEASE);
        assertThat(cat.lastType()).isEqualTo(GRANTED);
    }

    @Test
    void aClientsOwnEmergencyBitIsNotBelieved() {
        call();
        ana.request(0);
        ben.send(FloorMessage.of(REQUEST).with(FloorField.INDICATOR, FloorIndicator.EMERGENCY));

        assertThat(ana.all(REVOKE)).isEmpty();
    }

    @Test
    void speechWithoutTheFloorIsRevokedAndNeverHeard() {
        call();
        FakeBurst stray = ben.talk(3000);
        FakeBurst words = ana.request(0).talk(1000);
        bench.pass(1500);

        assertThat(ben.all(REVOKE)).hasSize(2);
        assertThat(ben.cause(REVOKE)).isEqualTo(3);
        assertThat(cat.ports.heardAllOf(words)).isTrue();
        ana.send(RELEASE);
        ben.request(0);
        bench.pass(500);
        assertThat(cat.ports.framesOf(stray))
                .as("not even once it has the floor")
                .isEmpty();
    }

    @Test
    void aRadioThatCannotBeToldWaitsItsTurnAndOneThatCanIsDenied() {
        call();
        ana.request(0).talk(1000);
        Radio conventional = bench.keyUp("ridge", 600);
        Radio trunked = bench.keyUp("depot", Talker.UNKNOWN, 600, true);
        bench.pass(1000);
        ana.send(RELEASE);
        bench.pass(1000);

        assertThat(ben.ports.heardAllOf(conventional.burst)).isTrue();
        assertThat(trunked.told).containsExactly("denied");
        assertThat(ben.ports.framesOf(trunked.burst)).isEmpty();
    }

    @Test
    void aRadioThatCannotBeInterruptedIsOverriddenInADualFloor() {
        call();
        Radio radio = bench.keyUp("ridge", 3000);
        bench.pass(500);
        FakeBurst order = cat.request(250).talk(600);
        assertThat(cat.last(GRANTED).indicator().has(FloorIndicator.DUAL_FLOOR)).isTrue();
        assertThat(ben.last(TAKEN).indicator().has(FloorIndicator.DUAL_FLOOR)).isTrue();
        bench.pass(600);
        cat.send(RELEASE);
        bench.pass(400);
        assertThat(ben.last(IDLE).indicator().has(FloorIndicator.DUAL_FLOOR)).isTrue();
        assertThat(ben.last(TAKEN).get(FloorField.GRANTED_PARTY)).contains(ENGINE);
        bench.pass(1700);

        assertThat(ben.ports.heardAllOf(order) && bench.transmitter("ridge").heardAllOf(order))
                .isTrue();
        assertThat(cat.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(ben.ports.framesOf(radio.burst)).contains(0, 149).doesNotContain(40);
    }

    @Test
    void anOverriderThatLetsGoIsToldOfTheRadioAndNeverOfItself() {
        call();
        bench.keyUp("ridge", 3000);
        bench.pass(500);
        cat.request(250).talk(600);
        bench.pass(600);
        cat.send(RELEASE);
        bench.pass(400);

        assertThat(cat.all(TAKEN))
                .hasSizeGreaterThan(1)
                .allSatisfy(
                        taken -> assertThat(taken.get(FloorField.GRANTED_PARTY)).contains(ENGINE));
    }

    @Test
    void anOverriderThatOutlastsTheRadioBecomesTheHolder() {
        call();
        bench.keyUp("ridge", 600);
        bench.pass(200);
        FakeBurst order = cat.request(250).talk(2000);
        bench.pass(1000);
        assertThat(ben.last(TAKEN).indicator().has(FloorIndicator.DUAL_FLOOR)).isFalse();
        bench.pass(1000);
        cat.send(RELEASE);
        bench.pass(300);

        assertThat(ben.ports.heardAllOf(order)).isTrue();
        assertThat(ben.lastType()).isEqualTo(IDLE);
    }

    @Test
    void anOverriderIsCutAtT12WithoutGrace() {
        call();
        bench.keyUp("ridge", 60_000);
        cat.request(250).talk(60_000);
        bench.pass(30_100);

        assertThat(cat.cause(REVOKE)).isEqualTo(2);
        assertThat(bench.transmitter("ridge").isKeyed()).isFalse();
    }

    @Test
    void withoutDualFloorAPreEmptedRadioResumesWhereItWasCut() {
        fire.dualFloor = false;
        call();
        Radio radio = bench.keyUp("ridge", 2000);
        bench.pass(500);
        cat.request(250).talk(600);
        bench.pass(600);
        cat.send(RELEASE);
        bench.pass(2500);

        assertThat(ben.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aStuckRadioLosesTheFloorForGood() {
        call();
        bench.keyUp("ridge", 200_000);
        bench.pass(121_000);

        assertThat(bench.transmitter("depot").isKeyed()).isFalse();
        assertThat(ana.request(0).lastType()).isEqualTo(GRANTED);
    }
}
