package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.EMS;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.PERIL;
import static org.crosspatch.core.bench.Bench.PF;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.IDLE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.RELEASE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Watcher;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Roster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When the caller of a call that the gateway controls is answered, and when that call ends. */
class ControllingSetupTest {
    private final Bench bench = new Bench();

    @Test
    void affiliatedMembersAreInvitedAndTheFirstAnswerAnswersTheCaller() {
        Part.PassedHeader mode = new Part.PassedHeader("Answer-Mode", "Auto");
        Peer ana = bench.start(group(FIRE).members(ANA, BEN, CAT).member(DAN, "unaffiliated"))
                .calls(ANA, FIRE, mode);

        assertThat(bench.peers).hasSize(3);
        Peer ben = bench.invited(BEN);
        assertThat(ben.destination.requestUri()).isEqualTo(PF.uri());
        assertThat(ben.invite.info())
                .isEqualTo(McpttInfo.EMPTY
                        .with(InfoField.SESSION_TYPE, "prearranged")
                        .with(InfoField.REQUEST_URI, BEN)
                        .with(InfoField.CALLING_USER, ANA)
                        .with(InfoField.CALLING_GROUP, FIRE.uri()));
        assertThat(ben.invite.has(mode)).isTrue();
        assertThat(ana.outcome()).isEqualTo("none");
        ben.accept();
        assertThat(ana.outcome()).isEqualTo("200");
        assertThat(ana.answer().content().has(new Part.OwnContact(ben.session(), true)))
                .isTrue();
    }

    @Test
    void anUnconfirmedAnswerLetsTheCallerTalkAndItsWordsWait() {
        Peer ana = bench.start(group(FIRE).members(ANA, BEN)).callsAndRequests(ANA, FIRE);
        bench.invited(BEN).progress(Part.Flag.UNCONFIRMED);

        assertThat(ana.answer().content().has(Part.Flag.UNCONFIRMED)).isTrue();
        assertThat(ana.answer()
                        .content()
                        .find(MediaDescription.class)
                        .orElseThrow()
                        .floor()
                        .implicitRequest())
                .isTrue();
        assertThat(ana.floorMessages).extracting(FloorMessage::type).containsExactly(GRANTED);
        FakeBurst words = ana.talk(1000);
        bench.pass(1000);
        ana.send(RELEASE);
        bench.pass(1500);
        Peer ben = bench.invited(BEN).accept();
        assertThat(ben.lastType()).isEqualTo(TAKEN);
        bench.pass(1200);
        assertThat(ben.ports.heardAllOf(words)).isTrue();
        assertThat(ben.lastType()).isEqualTo(IDLE);
    }

    @Test
    void theCallerWaitsForRequiredMembersEvenAfterAnUnconfirmedAnswer() {
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN).member(CAT, "required"))
                .calls(ANA, FIRE);
        bench.invited(CAT).progress(Part.Flag.UNCONFIRMED);
        bench.invited(BEN).accept();
        assertThat(ana.outcome()).isEqualTo("none");

        bench.invited(CAT).accept();
        assertThat(ana.outcome()).isEqualTo("200");
    }

    @ParameterizedTest
    @CsvSource({"true, 200/111", "false, 480/112"})
    void tng1EndsTheWait(boolean proceed, String expected) {
        Peer ana = bench.start(group(FIRE)
                        .members(ANA, BEN)
                        .member(CAT, "required")
                        .with(group -> group.proceedWithoutRequired = proceed))
                .calls(ANA, FIRE);
        Peer ben = bench.invited(BEN).accept();
        bench.pass(4999);
        assertThat(ana.outcome()).isEqualTo("none");

        bench.pass(1);
        assertThat(ana.outcome()).isEqualTo(expected);
        assertThat(ben.released).isEqualTo(!proceed);
        assertThat(bench.invited(CAT).released).isEqualTo(!proceed);
    }

    @ParameterizedTest
    @CsvSource({"true, 200/111", "false, 486/112"})
    void aRequiredMembersRefusalEndsTheWait(boolean proceed, String expected) {
        Peer ana = bench.start(group(FIRE)
                        .on("ridge")
                        .members(ANA)
                        .member(CAT, "required")
                        .with(group -> group.proceedWithoutRequired = proceed))
                .calls(ANA, FIRE);
        bench.invited(CAT).refuse(486);

        assertThat(ana.outcome()).isEqualTo(expected);
    }

    @Test
    void theMinimumToStartIsCounted() {
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA, BEN, CAT).with(group -> group.minimumToStart = 3))
                .calls(ANA, FIRE);
        bench.invited(BEN).accept();
        assertThat(ana.outcome()).isEqualTo("none");

        bench.invited(CAT).accept();
        assertThat(ana.outcome()).isEqualTo("200");
    }

    @Test
    void ifAllRefuseSoDoesTheGateway() {
        Peer ana = bench.start(group(FIRE).members(ANA, BEN, CAT)).calls(ANA, FIRE);
        bench.invited(BEN).refuse(503);
        bench.invited(CAT).refuse(486);

        assertThat(ana.outcome()).isEqualTo("486");
        assertThat(bench.media.openLegs()).isZero();
    }

    @Test
    void aRefusalMakesRoomForAMemberThatTheLimitLeftOut() {
        bench.start(group(FIRE).members(ANA, BEN).member(CAT, "required").with(group -> group.maxParticipants = 2))
                .calls(ANA, FIRE);
        assertThat(bench.invitations(BEN)).as("required members go first").isEmpty();

        bench.invited(CAT).refuse(486);
        assertThat(bench.invitations(BEN)).hasSize(1);
    }

    @Test
    void aCallerThatCancelsCancelsTheInvitations() {
        bench.start(group(FIRE).members(ANA, BEN)).calls(ANA, FIRE).hangUp();

        assertThat(bench.invited(BEN).released).isTrue();
        assertThat(bench.media.openLegs()).isZero();
    }

    @Test
    void theHangTimeEndsAnIdleCall() {
        Peer ana = bench.start(group(FIRE).on("ridge").members(ANA)).calls(ANA, FIRE);
        assertThat(bench.media.calls).containsValue("call");
        bench.pass(29_999);
        assertThat(ana.isUp()).isTrue();

        bench.pass(1);
        assertThat(ana.released).isTrue();
        assertThat(bench.media.calls).containsValue("none");
    }

    @Test
    void tng3EndsACallButWaitsOutAnEmergency() {
        Peer ana = bench.start(group(FIRE)
                        .on("ridge")
                        .member(ANA, "emergency")
                        .with(group -> group.maxDuration = Duration.ofSeconds(5)))
                .calls(ANA, FIRE, EMERGENCY);
        bench.pass(24_999);
        assertThat(ana.isUp()).isTrue();

        bench.pass(1);
        assertThat(ana.released).isTrue();
    }

    @Test
    void theLastParticipantIsReleasedOnlyAfterTheLastWord() {
        Peer ana = bench.start(group(FIRE).members(ANA, BEN)).callsAndRequests(ANA, FIRE);
        Peer ben = bench.invited(BEN).progress(Part.Flag.UNCONFIRMED);
        FakeBurst words = ana.talk(1000);
        bench.pass(1000);
        ben.accept();
        ana.hangUp();
        bench.pass(1500);

        assertThat(ben.ports.heardAllOf(words)).isTrue();
        assertThat(ben.released).isTrue();
    }

    @Test
    void policyEndsTheCallWithItsInitiatorOrItsQuorum() {
        Peer ana = bench.start(
                        group(FIRE).on("ridge").members(ANA, BEN).with(group -> group.endsWithInitiator = true),
                        group(EMS).on("depot").members(CAT, DAN).with(group -> group.minimumAffiliated = 3))
                .calls(ANA, FIRE);
        Peer ben = bench.invited(BEN).accept();
        Peer cat = bench.calls(CAT, EMS);

        ana.hangUp();
        bench.publish(DAN, EMS, 0);
        assertThat(ben.released).isTrue();
        assertThat(cat.released).isTrue();
    }

    @Test
    void whoeverCallsAsItsInitiatorsLastWordsArePlayedKeepsTheCall() {
        Peer ana = bench.start(group(FIRE)
                        .on("ridge")
                        .member(ANA, "emergency")
                        .members(BEN)
                        .with(group -> group.endsWithInitiator = true))
                .calls(ANA, FIRE);
        Peer ben = bench.invited(BEN).accept();
        ana.request(0).talk(1000);
        bench.pass(990);
        ana.hangUp();
        assertThat(ben.released).isFalse();

        Peer again = bench.calls(ANA, FIRE, EMERGENCY);
        bench.pass(1500);
        assertThat(again.isUp()).isTrue();

        again.hangUp();
        bench.pass(1500);
        assertThat(ben.released).isTrue();
    }

    @Test
    void aChangedConfigurationDropsOnlyWhatWasRemoved() {
        Peer ana = bench.start(
                        group(FIRE).on("ridge").members(ANA, BEN),
                        group(EMS).on("depot").members(CAT))
                .calls(ANA, FIRE);
        Peer ben = bench.invited(BEN).accept();
        Peer cat = bench.calls(CAT, EMS);

        bench.core.reconfigure(bench.config(group(FIRE).on("ridge", "depot").members(ANA)));
        FakeBurst words = ana.request(0).talk(200);
        bench.pass(400);
        assertThat(List.of(ana.released, ben.released, cat.released)).containsExactly(false, true, true);
        assertThat(bench.transmitter("depot").heardAllOf(words)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "unconfirmed, alert",
        "unconfirmed, peril",
        "required, alert",
        "required, peril",
        "minimum, alert",
        "minimum, peril"
    })
    void eachKindOf200HasItsWarningsAndIsNotified(String trigger, String refused) {
        bench.start(group(FIRE)
                .member(ANA, "emergency imminent-peril")
                .member(BEN, trigger.equals("required") ? "required" : "p1")
                .members(CAT)
                .with(group -> group.maxParticipants = 2));
        bench.calls(ANA, FIRE, EMERGENCY).hangUp();
        Peer ana = bench.calls(ANA, FIRE, refused.equals("peril") ? PERIL : EMERGENCY.with(InfoField.ALERT, true));
        Watcher watcher = bench.subscribe(EventPackage.CONFERENCE, null, about(FIRE, CAT));
        assertThat(watcher.latest(Roster.class).connected()).isEmpty();

        if (trigger.equals("unconfirmed")) {
            bench.invited(BEN).progress(Part.Flag.UNCONFIRMED);
        } else {
            bench.invited(BEN).accept();
        }

        assertThat(ana.outcome()).isEqualTo("200/122/149");
        assertThat(ana.answer().content().find(MediaDescription.class)).isPresent();
        assertThat(watcher.latest(Roster.class).connected()).contains(ANA);
        assertThat(ana.infos).isEmpty();
        assertThat(ana.ack().infos)
                .singleElement()
                .matches(info ->
                        info.info().isFalse(refused.equals("peril") ? InfoField.IMMINENT_PERIL : InfoField.ALERT));
    }
}
