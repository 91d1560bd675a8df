package org.crosspatch.core.floor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.IDLE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.RELEASE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REVOKE;

import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.floor.message.RejectCause;
import org.crosspatch.core.identity.RadioId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A trunked radio system has a floor of its own, and can take it from the gateway. */
class FarEndCutsTheTalkerTest {
    private final Bench bench = new Bench();
    private Peer ana;

    @Test
    void aTalkerWhomNobodyHearsAnyMoreLosesTheFloor() {
        ana = bench.start(group(FIRE).on("ridge").members(ANA)).calls(ANA, FIRE);
        cut(anaTalks());
        assertThat(ana.cause(REVOKE)).isEqualTo(RejectCause.REVOKE_ONLY_PARTICIPANT.code());

        ana.send(RELEASE);
        bench.pass(500);
        assertThat(ana.lastType()).isEqualTo(IDLE);
        assertThat(ana.request(0).lastType()).isEqualTo(GRANTED);
    }

    @Test
    void aTalkerKeepsTheFloorUntilTheLastListenerHasGone() {
        Peer ben = callWithBen();
        cut(anaTalks());
        bench.pass(1000);
        assertThat(ana.all(REVOKE)).isEmpty();

        ben.hangUp();
        bench.pass(300);
        assertThat(ana.all(REVOKE)).isNotEmpty();
    }

    @Test
    void aTalkerKeepsTheFloorForAMemberWhoIsBeingCalled() {
        ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN)).calls(ANA, FIRE);
        cut(anaTalks());

        assertThat(ana.all(REVOKE)).isEmpty();
    }

    @ParameterizedTest(name = "cut first {0}, radio can be stopped {1}")
    @CsvSource({"true, false", "true, true", "false, false"})
    void theFarEndsOwnTalkerDoesNotWaitBehindTheOneItCut(boolean cutFirst, boolean canBeStopped) {
        Peer ben = callWithBen();
        FakeBurst words = anaTalks();
        if (cutFirst) {
            cut(words);
        }
        Radio radio = bench.keyUp("ridge", Talker.of(new RadioId(7), false), 1000, canBeStopped);
        if (!cutFirst) {
            cut(words);
        }
        assertThat(ana.cause(REVOKE)).isEqualTo(RejectCause.REVOKE_PRE_EMPTED.code());

        ana.send(RELEASE);
        bench.pass(2000);
        assertThat(ben.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aRadioOnAnotherChannelWaitsAsUsual() {
        ana = bench.start(group(FIRE).on("ridge", "depot").members(ANA)).calls(ANA, FIRE);
        cut(anaTalks());
        bench.keyUp("depot", 1000);

        assertThat(ana.all(REVOKE)).isEmpty();
    }

    @Test
    void anEmergencyThatOthersHearIsNotGivenUpForAnOrdinaryRadio() {
        ana = bench.start(group(FIRE).on("ridge", "depot").member(ANA, "emergency"))
                .calls(ANA, FIRE, Bench.EMERGENCY);
        cut(anaTalks());
        bench.keyUp("ridge", 1000);

        assertThat(ana.all(REVOKE)).isEmpty();
    }

    @Test
    void underAControllingServerOurOwnTalkerIsStoppedForTheRadio() {
        bench.start(group(FIRE).on("ridge").members(ANA));
        Peer server = bench.serverCalls(FIRE).ack();
        ana = bench.invited(ANA).accept().request(0);
        server.grant();
        cut(ana.talk(5000));
        assertThat(ana.all(REVOKE)).as("while the server hears it").isEmpty();

        bench.keyUp("ridge", 1000);
        assertThat(ana.cause(REVOKE)).isEqualTo(RejectCause.REVOKE_PRE_EMPTED.code());
    }

    private Peer callWithBen() {
        ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN)).calls(ANA, FIRE);
        return bench.invited(BEN).accept();
    }

    private FakeBurst anaTalks() {
        FakeBurst words = ana.request(0).talk(5000);
        bench.pass(500);
        assertThat(bench.transmitter("ridge").isKeyed()).isTrue();
        return words;
    }

    private void cut(FakeBurst words) {
        words.cut(bench.transmitter("ridge"));
        bench.pass(0);
    }
}
