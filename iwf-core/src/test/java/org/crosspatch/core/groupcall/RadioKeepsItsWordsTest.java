package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.RELEASE;

import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.monitor.GroupEvent;
import org.junit.jupiter.api.Test;

/** A radio cannot see how its call fares, so what it says must outlast the waits and limits that a client would be shown. */
class RadioKeepsItsWordsTest {
    private final Bench bench = new Bench();

    @Test
    void aRequiredMemberThatNeverAnswersCostsNoWord() {
        bench.start(group(FIRE).on("ridge").members(ANA).member(BEN, "required"));
        Radio radio = bench.keyUp("ridge", 1000);
        Peer ana = bench.invited(ANA).accept();
        bench.pass(8000);

        assertThat(bench.results(radio.burst))
                .containsExactlyInAnyOrder(ANA + " DELIVERED", BEN + " MISSED SYSTEM_UNREACHABLE");
        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void anEmergencyEndsTheWaitOfAMembersCall() {
        bench.start(group(FIRE).on("ridge").members(ANA).member(BEN, "required"));
        Peer ana = bench.calls(ANA, FIRE);
        Radio radio = bench.keyUpInEmergency("ridge", 7, 1000);
        bench.pass(1500);
        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void anEmergencyEndsTheWaitOfAServersCall() {
        bench.start(group(FIRE).on("ridge").member(BEN, "required"));
        Peer server = bench.serverCalls(FIRE).grantingAll();
        Radio radio = bench.keyUpInEmergency("ridge", 7, 1000);
        assertThat(server.outcome()).isEqualTo("200/111");
        server.ack();
        bench.pass(1500);
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aCallerThatGivesUpLeavesTheRadioToStartItsOwnCall() {
        bench.start(group(FIRE).on("ridge").members(ANA).member(BEN, "required"));
        Peer ana = bench.calls(ANA, FIRE);
        Radio radio = bench.keyUp("ridge", 1000);
        ana.hangUp();
        Peer ben = bench.invited(BEN).accept();
        bench.pass(2000);
        assertThat(ben.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aConventionalRadioGoesOnPastTheTalkLimitBehindThoseWhoWait() {
        bench.start(group(FIRE).on("ridge").members(ANA));
        Radio radio = bench.keyUp("ridge", 40_000);
        Peer ana = bench.invited(ANA).accept().request(0);
        bench.pass(30_500);
        assertThat(ana.lastType()).isEqualTo(GRANTED);
        ana.send(RELEASE);
        bench.pass(12_000);
        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aStuckMicrophoneIsShutOutAfterFourTurns() {
        bench.start(group(FIRE).on("ridge", "depot"));
        bench.keyUp("ridge", 200_000);
        bench.pass(119_000);
        assertThat(bench.transmitter("depot").isKeyed()).isTrue();
        bench.pass(3000);
        assertThat(bench.transmitter("depot").isKeyed()).isFalse();
        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST)).hasSize(1);
    }

    @Test
    void aGroupThatIsStillRegroupedCallsItsServerAgainSoonAfterASplit() {
        bench.start(group(FIRE).on("ridge", "depot").with(group -> group.regroupedInto = TGI));
        bench.serverCalls(FIRE).ack().hangUp();
        bench.pass(4000);
        Radio radio = bench.keyUp("ridge", 1000);
        Peer server = bench.invited(TGI.uri()).grantingAll().accept();
        bench.pass(2000);
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
    }
}
