package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Bench.talkgroup;
import static org.crosspatch.core.bench.Groups.group;

import java.util.stream.Stream;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.urgency.Urgency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbsenteesAreBroughtInTest {
    private final Bench bench = new Bench();

    private void refuseAll(int status) {
        bench.sip.onInvite = peer -> peer.refuse(status);
    }

    private void acceptAll() {
        bench.sip.onInvite = peer -> peer.grantingAll().accept();
    }

    @Test
    void aMemberWhoseSystemFailedForTwoSecondsHearsTheNextEmergency() {
        bench.start(group(FIRE).on("ridge", "depot").members(ANA));
        refuseAll(503);
        bench.keyUp("ridge", 1000);
        bench.pass(2000);
        acceptAll();
        bench.pass(14_000);

        Radio mayday = bench.keyUpInEmergency("ridge", 7, 1000);
        bench.pass(2000);

        assertThat(bench.invited(ANA).ports.heardAllOf(mayday.burst)).isTrue();
    }

    @Test
    void theOnlyListenerHearsTheFirstWordAfterAPassingFault() {
        bench.start(group(FIRE).on("ridge").members(ANA));
        refuseAll(503);
        Radio radio = bench.keyUp("ridge", 1000);
        bench.pass(2000);
        acceptAll();
        bench.pass(4000);

        assertThat(bench.invited(ANA).ports.heardAllOf(radio.burst)).isTrue();
        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST)).isEmpty();
    }

    @Test
    void pausesGrowAndAKeyUpEndsThem() {
        bench.start(group(FIRE).on("ridge", "depot").members(ANA));
        refuseAll(503);
        bench.keyUp("ridge", 200);
        bench.pass(12_000);
        assertThat(bench.invitations(ANA)).hasSizeBetween(5, 8);
        assertThat(bench.sentences(GroupEvent.Kind.LEFT))
                .as("one line for one fault")
                .hasSize(1);

        acceptAll();
        Radio next = bench.keyUp("depot", 400);
        bench.pass(1000);

        assertThat(bench.invited(ANA).ports.heardAllOf(next.burst)).isTrue();
    }

    @Test
    void aBusyUserIsCalledSeldomButAtOnceForAnEmergency() {
        bench.start(group(FIRE).on("ridge", "depot").members(ANA));
        refuseAll(486);
        bench.keyUp("ridge", 200);
        bench.pass(1000);
        bench.keyUp("ridge", 200);
        bench.pass(1000);
        assertThat(bench.invitations(ANA)).hasSize(1);

        acceptAll();
        Radio mayday = bench.keyUpInEmergency("ridge", 7, 400);
        bench.pass(1000);

        assertThat(bench.invited(ANA).ports.heardAllOf(mayday.burst)).isTrue();
    }

    @Test
    void thoseWhoDeclineOrHangUpAreLeftAloneButALostLegIsReplaced() {
        bench.start(group(FIRE).on("ridge", "depot").members(ANA, BEN, CAT));
        bench.keyUp("ridge", 200);
        bench.invited(ANA).refuse(603);
        bench.invited(BEN).accept().hangUp();
        bench.invited(CAT).accept().vanish();
        bench.keyUp("ridge", 200);
        bench.pass(20_000);

        assertThat(Stream.of(ANA, BEN, CAT).map(user -> bench.invitations(user).size()))
                .containsExactly(1, 1, 2);
    }

    @Test
    void aMemberAddedDuringTheCallIsInvited() {
        bench.start(group(FIRE).on("ridge", "depot")).keyUp("ridge", 200);

        bench.core.reconfigure(bench.config(group(FIRE).on("ridge", "depot").members(ANA)));

        assertThat(bench.invitations(ANA)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, false", "false, true"})
    void aServerThatNeedsFourSecondsIsMergedUnderTheTalker(boolean regrouped, boolean saysTrying) {
        bench.start(
                regrouped
                        ? group(FIRE).on("ridge", "depot").with(group -> group.regroupedInto = TGI)
                        : group(ROADS).on("ridge", "depot"));
        Radio radio = bench.keyUpInEmergency("ridge", 7, 6000);
        Peer server = bench.invited((regrouped ? TGI : ROADS).uri());
        if (saysTrying) {
            server.refuse(100);
        }
        bench.pass(4000);
        assertThat(bench.transmitter("depot").isKeyed())
                .as("local listeners go on")
                .isTrue();

        server.grantingAll().accept();
        bench.pass(8000);

        assertThat(server.isUp()).isTrue();
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(bench.transmitter("depot").heardAllOf(radio.burst)).isTrue();
        assertThat(bench.transmitter("depot").keyUps).isEqualTo(1);
        assertThat(bench.sentences(GroupEvent.Kind.SPEECH_LOST)).isEmpty();
    }

    @Test
    void aPartnersServerLearnsOfAnEmergencyLongAfterTheRadioLetGo() {
        bench.start(group(ROADS).on("ridge"));
        refuseAll(503);
        bench.keyUpInEmergency("ridge", 7, 500);
        bench.pass(12_000);
        assertThat(bench.alarms.get("emergency in " + ROADS)).contains("the server of " + ROADS, "503");

        acceptAll();
        bench.pass(4500);

        assertThat(bench.invited(ROADS.uri()).invite.info().isTrue(InfoField.EMERGENCY))
                .isTrue();
        assertThat(bench.invited(ROADS.uri()).isUp()).isTrue();
        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void aChannelThatMissedTheEndOfAnEmergencyCallIsBroughtUpToDate() {
        bench.start(group(FIRE).on("ridge", "depot", "tower")).keyUpInEmergency("ridge", 7, 500);
        bench.link("depot", false);
        bench.pass(60_000);
        assertThat(bench.media.calls).containsEntry(talkgroup("depot"), "emergency");

        bench.link("depot", true);

        assertThat(bench.media.calls).containsEntry(talkgroup("depot"), "none");
    }

    @Test
    void anOverThatNobodyCouldHearIsPlayedToALinkThatReturnsInTime() {
        bench.start(group(FIRE).on("ridge", "depot")).link("depot", false);
        Radio radio = bench.keyUp("ridge", 1000);
        bench.pass(2000);

        bench.link("depot", true);
        bench.pass(2000);

        assertThat(bench.transmitter("depot").heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aCallWaitsTheHoldTimeForItsOnlyLink() {
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA))
                .calls(ANA, FIRE)
                .ack();
        FakeBurst burst = ana.request(0).talk(5000);
        bench.pass(1000);
        bench.link("ridge", false);
        bench.pass(2000);
        bench.link("ridge", true);
        bench.pass(5000);
        assertThat(bench.transmitter("ridge").heardAllOf(burst)).isTrue();

        bench.link("ridge", false);
        bench.pass(4900);
        assertThat(ana.isUp()).isTrue();
        bench.pass(500);
        assertThat(ana.isUp()).isFalse();
    }

    @Test
    void aCallThatWaitsForAnAffiliationSurvivesItsWithdrawal() {
        bench.sip.answer = request -> null;
        bench.start(group(ROADS).on("ridge").radios(ENGINE_NUMBER)).keyUp("ridge", 1000);

        bench.core.reconfigure(bench.config(group(ROADS).on("ridge").radios(5)));
        bench.pass(600);

        assertThat(bench.invitations(ROADS.uri())).hasSize(1);
    }

    @Test
    void atTheLimitOfCallsARadioIsStillHeardOnTheOtherChannels() {
        bench.maxCalls = 1;
        bench.start(
                        group(EMS).on("tower", "mill"),
                        group(FIRE).on("ridge", "depot").members(ANA))
                .keyUp("tower", 200);

        Radio radio = bench.keyUp("ridge", 1000);
        assertThat(bench.calls(ANA, FIRE).outcome())
                .as("no way round the limit")
                .isEqualTo("500");
        bench.pass(2000);

        assertThat(bench.results(radio.burst))
                .containsExactly("talkgroup 291 on depot DELIVERED", ANA + " MISSED REFUSED");
        assertThat(bench.transmitter("depot").heardAllOf(radio.burst)).isTrue();
        assertThat(bench.invitations(ANA)).isEmpty();
    }

    @Test
    void anIdleCallGivesItsPortsToAnEmergency() {
        bench.start(
                group(EMS).on("tower").members(BEN),
                group(ROADS).on("mill"),
                group(FIRE).on("ridge").member(ANA, "emergency"));
        Peer idle = bench.calls(BEN, EMS).ack();
        Peer busy = bench.serverCalls(ROADS).ack().announce(DAN);
        busy.talk(2000);
        bench.pass(500);
        bench.media.maxLegs = 2;
        assertThat(bench.calls(ANA, FIRE).outcome()).isEqualTo("500");

        assertThat(bench.calls(ANA, FIRE, EMERGENCY).outcome()).isEqualTo("200");
        assertThat(idle.released).isTrue();
        assertThat(busy.isUp()).isTrue();
    }

    @Test
    void anEmergencyThatGetsNoPortsIsRaisedAllTheSame() {
        bench.start(group(FIRE).on("ridge").member(ANA, "emergency").members(BEN)).media.outOfPorts = true;

        assertThat(bench.calls(ANA, FIRE, EMERGENCY).outcome()).isEqualTo("500");
        assertThat(bench.core.status().get(0).urgency()).isEqualTo(Urgency.EMERGENCY);
        assertThat(bench.sip.messagesTo(BEN)).singleElement().matches(info -> info.isTrue(InfoField.EMERGENCY));
    }
}
