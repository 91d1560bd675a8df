package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.PERIL;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.outcome;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Bench.talkgroup;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.GRANTED;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REVOKE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.TAKEN;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;

import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeSip;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.urgency.Urgency;
import org.junit.jupiter.api.Test;

class EmergencyTest {
    private static final McpttInfo CANCEL = McpttInfo.EMPTY.with(InfoField.EMERGENCY, false);
    private static final Part.Location WHERE = new Part.Location("<location-info/>");

    private final Bench bench = new Bench()
            .start(group(FIRE)
                    .on("ridge")
                    .member(ANA, "emergency imminent-peril alert")
                    .member(BEN, "emergency imminent-peril")
                    .member(CAT, "cancel")
                    .members(DAN));

    private Peer ordinaryCall() {
        Peer ana = bench.calls(ANA, FIRE).ack();
        Stream.of(BEN, CAT).forEach(user -> bench.invited(user).accept());
        bench.invited(DAN).refuse(486);
        return ana;
    }

    @Test
    void anEmergencyCallReachesMembersAndRadiosWithItsFlagAndLocation() {
        Peer ana = bench.calls(ANA, FIRE, EMERGENCY.with(InfoField.ALERT, true), WHERE);
        ana.request(0).talk(200);
        bench.pass(100);

        Content invite = bench.invited(BEN).invite;
        assertThat(invite.info().isTrue(InfoField.EMERGENCY) && invite.info().isTrue(InfoField.ALERT))
                .isTrue();
        assertThat(invite.parts()).contains(new Part.ResourcePriority("mcpttp.15"), WHERE);
        assertThat(ana.last(GRANTED).indicator().has(FloorIndicator.EMERGENCY)).isTrue();
        assertThat(bench.transmitter("ridge").lastTalker()).isEqualTo(Talker.of(new RadioId(9001), true));
        assertThat(bench.media.alerts).containsExactly("ridge 9001 true");
        assertThat(bench.sip.sent(MESSAGE)).isEmpty();
    }

    @Test
    void anImminentPerilCallCarriesItsOwnIndicatorAndPriority() {
        bench.calls(ANA, FIRE, PERIL);

        assertThat(Urgency.of(bench.invited(BEN).invite.info())).isEqualTo(Urgency.IMMINENT_PERIL);
        assertThat(bench.invited(BEN).invite.has(new Part.ResourcePriority("mcpttp.8")))
                .isTrue();
    }

    @Test
    void anUpgradeReinvitesParticipantsMessagesTheRestAndTakesTheFloor() {
        Peer ana = ordinaryCall();
        Peer ben = bench.invited(BEN).request(0);
        ben.talk(2000);
        bench.pass(100);

        assertThat(outcome(ana.reinvite(EMERGENCY, ana.media(true)))).isEqualTo("200");
        bench.pass(100);
        assertThat(ana.reinvites).isEmpty();
        assertThat(ben.reinvites).singleElement().satisfies(content -> {
            assertThat(Urgency.of(content.info())).isEqualTo(Urgency.EMERGENCY);
            assertThat(content.info().get(InfoField.CALLING_USER)).contains(ANA);
        });
        assertThat(bench.invitations(DAN))
                .as("one who was busy is called again")
                .hasSize(2);
        bench.invited(DAN).refuse(486);
        assertThat(bench.sip.sent(MESSAGE)).extracting(FakeSip.Sent::recipient).containsExactly(DAN);
        assertThat(bench.transmitter("ridge").lastTalker().emergency())
                .as("in mid-over")
                .isTrue();
        assertThat(ben.cause(REVOKE)).isEqualTo(4);
        bench.pass(3000);
        assertThat(ana.lastType()).isEqualTo(GRANTED);
    }

    @Test
    void joiningWithUrgencyUpgradesTheCallAndASecondUserIsAnnouncedByMessage() {
        Peer ana = bench.calls(ANA, FIRE);
        bench.calls(BEN, FIRE, PERIL);
        assertThat(ana.reinvites)
                .extracting(content -> Urgency.of(content.info()))
                .containsExactly(Urgency.IMMINENT_PERIL);
        Peer again = bench.calls(ANA, FIRE, PERIL);
        assertThat(bench.sip.messagesTo(BEN)).singleElement().matches(info -> info.isTrue(InfoField.IMMINENT_PERIL));

        bench.calls(BEN, FIRE, EMERGENCY);
        assertThat(again.reinvites)
                .extracting(content -> Urgency.of(content.info()))
                .containsExactly(Urgency.EMERGENCY);
        Peer third = bench.calls(ANA, FIRE, EMERGENCY);
        assertThat(bench.sip.messagesTo(BEN)).last().matches(info -> info.isTrue(InfoField.EMERGENCY));
        assertThat(third.reinvites).isEmpty();
    }

    @Test
    void aMemberThatAnswersAnOutdatedInvitationIsPutRight() {
        bench.calls(ANA, FIRE).reinvite(EMERGENCY);

        assertThat(bench.invited(BEN).accept().reinvites).hasSize(1);
    }

    @Test
    void onlyTheDeclarerOrOneWithTheRightCancels() {
        Peer ana = ordinaryCall();
        ana.reinvite(EMERGENCY);
        assertThat(bench.invited(BEN).reinvite(CANCEL))
                .isEqualTo(Response.of(403, McpttInfo.EMPTY.with(InfoField.EMERGENCY, true)));

        assertThat(ana.reinvite(CANCEL).status()).isEqualTo(200);
        Content told = bench.invited(BEN).reinvites.get(1);
        assertThat(told.info().isFalse(InfoField.EMERGENCY)).isTrue();
        assertThat(told.has(new Part.ResourcePriority("mcpttp.0"))).isTrue();
        assertThat(bench.sip.messagesTo(DAN)).last().matches(info -> info.isFalse(InfoField.EMERGENCY));

        ana.reinvite(EMERGENCY);
        bench.keyUpInEmergency("ridge", 5, 100);
        assertThat(ana.reinvite(CANCEL).status())
                .as("a radio's emergency is not hers")
                .isEqualTo(403);
        assertThat(bench.invited(CAT).reinvite(CANCEL).status()).isEqualTo(200);
    }

    @Test
    void imminentPerilIsCancelledLikewise() {
        Peer ana = ordinaryCall();
        ana.reinvite(PERIL);
        McpttInfo cancel = McpttInfo.EMPTY.with(InfoField.IMMINENT_PERIL, false);

        assertThat(bench.invited(BEN).reinvite(cancel)).isEqualTo(Response.of(403, PERIL));
        ana.reinvite(cancel);
        assertThat(bench.invited(BEN).reinvites)
                .last()
                .matches(content -> content.info().isFalse(InfoField.IMMINENT_PERIL));
    }

    @Test
    void aRefusedReinviteChangesNothing() {
        Peer ana = ordinaryCall();

        assertThat(bench.invited(CAT).reinvite(EMERGENCY).status()).isEqualTo(403);
        assertThat(ana.reinvite(EMERGENCY, new MediaDescription(null, null)).status())
                .isEqualTo(488);
        assertThat(bench.media.calls).containsValue("call");
    }

    @Test
    void tng2EndsTheEmergencyAndNotTheCall() {
        Peer ana = bench.calls(ANA, FIRE, EMERGENCY.with(InfoField.ALERT, true));
        bench.invited(DAN).refuse(486);
        bench.pass(20_000);
        assertThat(bench.core.status().get(0).alerts()).containsExactly(ANA);

        assertThat(ana.reinvites)
                .singleElement()
                .matches(content -> content.info().isFalse(InfoField.EMERGENCY));
        assertThat(bench.sip.messagesTo(DAN))
                .extracting(info -> info.isTrue(InfoField.EMERGENCY))
                .containsExactly(true, false);
        assertThat(ana.isUp()).isTrue();
    }

    @Test
    void tng2DoesNotEndTheEmergencyUnderAFlaggedRadio() {
        bench.calls(ANA, FIRE, EMERGENCY);
        bench.pass(19_000);
        bench.keyUpInEmergency("ridge", 5, 3000);

        bench.pass(2000);
        assertThat(bench.core.status().get(0).urgency()).isEqualTo(Urgency.EMERGENCY);
        bench.pass(20_000);
        assertThat(bench.core.status().get(0).urgency()).isEqualTo(Urgency.NORMAL);
    }

    @Test
    void theEmergencyOutlivesItsCall() {
        Peer ana = bench.calls(ANA, FIRE, EMERGENCY);
        Stream.of(BEN, CAT, DAN).forEach(user -> bench.invited(user).refuse(486));
        ana.hangUp();
        bench.keyUp("ridge", 100);

        assertThat(Urgency.of(bench.invited(ANA).invite.info())).isEqualTo(Urgency.EMERGENCY);
    }

    @Test
    void anUnauthorisedAlertGives149AndAnInfoAfterTheAck() {
        Peer starter = bench.calls(BEN, FIRE, EMERGENCY.with(InfoField.ALERT, true));
        assertThat(starter.outcome()).isEqualTo("200/149");
        assertThat(starter.infos).isEmpty();
        assertThat(starter.ack().infos).containsExactly(Content.of(EMERGENCY));

        assertThat(bench.calls(BEN, FIRE, EMERGENCY.with(InfoField.ALERT, true)).outcome())
                .isEqualTo("200/123/149");
        assertThat(bench.media.alerts).isEmpty();
    }

    @Test
    void perilDuringAnEmergencyGives149AndJoinsTheEmergency() {
        bench.calls(ANA, FIRE, EMERGENCY);
        Peer ben = bench.calls(BEN, FIRE, PERIL).ack();

        assertThat(ben.outcome()).isEqualTo("200/123/149");
        assertThat(ben.infos)
                .containsExactly(Content.of(
                        McpttInfo.EMPTY.with(InfoField.EMERGENCY, true).with(InfoField.IMMINENT_PERIL, false)));
    }

    @Test
    void cancellingAnothersAlertWithoutTheRightGives149() {
        Peer ana = ordinaryCall();
        bench.request(MESSAGE, about(FIRE, ANA).with(InfoField.ALERT, true));
        McpttInfo cancel = CANCEL.with(InfoField.ALERT, false).with(InfoField.ORIGINATED_BY, ANA);

        assertThat(outcome(bench.invited(BEN).reinvite(cancel))).isEqualTo("200/149");
        assertThat(outcome(ana.reinvite(cancel))).isEqualTo("200");
        assertThat(bench.media.alerts).containsExactly("ridge 9001 true", "ridge 9001 false");
    }

    @Test
    void aRadiosFlagMakesAnEmergencyCallAndTakesTheFloor() {
        Peer ana = ordinaryCall();
        ana.request(0).talk(10_000);
        Radio radio = bench.keyUpInEmergency("ridge", 5, 1000);

        assertThat(ana.reinvites.get(0).info().get(InfoField.CALLING_USER)).contains(radio(5));
        assertThat(ana.cause(REVOKE)).isEqualTo(4);
        bench.pass(4200);
        assertThat(bench.invited(BEN).ports.heardAllOf(radio.burst))
                .as("although the talker ignores the revoke")
                .isTrue();
    }

    @Test
    void aFlagThatComesLateInAnOverCountsToo() {
        Peer ana = ordinaryCall();
        Radio radio = bench.keyUp("ridge", Talker.UNKNOWN, 1000, false);
        bench.pass(400);
        radio.burst.identify(Talker.of(new RadioId(5), true));
        bench.pass(800);

        assertThat(ana.last(TAKEN).get(FloorField.GRANTED_PARTY)).contains(radio(5));
        assertThat(ana.last(TAKEN).indicator().has(FloorIndicator.EMERGENCY)).isTrue();
        assertThat(ana.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void anAlertWithoutACallIsAuthorisedPassedOnAndReceipted() {
        assertThat(bench.request(MESSAGE, about(FIRE, BEN).with(InfoField.ALERT, true)))
                .isEqualTo(Response.of(403, McpttInfo.EMPTY.with(InfoField.ALERT, false)));
        assertThat(bench.request(MESSAGE, about(FIRE, ANA).with(InfoField.ALERT, true), WHERE)
                        .status())
                .isEqualTo(200);

        assertThat(bench.sip.sent(MESSAGE)).extracting(FakeSip.Sent::recipient).containsExactly(BEN, CAT, DAN, ANA);
        assertThat(bench.sip.sent(MESSAGE).get(0).content().has(WHERE)).isTrue();
        assertThat(bench.sip.messagesTo(ANA).get(0).isTrue(InfoField.ALERT_RECEIVED))
                .isTrue();
        McpttInfo cancel = McpttInfo.EMPTY
                .with(InfoField.REQUEST_URI, FIRE.uri())
                .with(InfoField.ALERT, false)
                .with(InfoField.ORIGINATED_BY, ANA);
        assertThat(bench.request(MESSAGE, cancel.with(InfoField.CALLING_USER, BEN))
                        .status())
                .isEqualTo(403);
        assertThat(bench.request(MESSAGE, cancel.with(InfoField.CALLING_USER, CAT))
                        .status())
                .isEqualTo(200);
        assertThat(bench.media.alerts).containsExactly("ridge 9001 true", "ridge 9001 false");
    }

    @Test
    void aRadiosAlarmBecomesAnAlertForEveryMember() {
        bench.core.onAlert(talkgroup("ridge"), new RadioId(ENGINE_NUMBER), true);

        assertThat(bench.sip.sent(MESSAGE))
                .hasSize(4)
                .allMatch(message -> message.content().info().isTrue(InfoField.ALERT)
                        && message.content().info().get(InfoField.CALLING_USER).equals(Optional.of(ENGINE)));
        assertThat(bench.media.alerts).isEmpty();
    }

    @Test
    void anAlertAloneIsRaisedOrElseGives149() {
        McpttInfo alert = McpttInfo.EMPTY.with(InfoField.ALERT, true);
        Peer ben = bench.calls(BEN, FIRE, alert).ack();
        assertThat(ben.outcome()).isEqualTo("200/149");
        assertThat(ben.infos).containsExactly(Content.of(alert.with(InfoField.ALERT, false)));
        assertThat(bench.calls(CAT, FIRE, alert).outcome()).isEqualTo("200/123/149");
        assertThat(bench.media.alerts).isEmpty();

        assertThat(bench.calls(ANA, FIRE, alert).outcome()).isEqualTo("200/123");
        assertThat(bench.media.alerts).containsExactly("ridge 9001 true");
        assertThat(bench.sip.messagesTo(BEN)).singleElement().matches(info -> info.isTrue(InfoField.ALERT));
    }

    @Test
    void theInfoOf149GoesAheadOfAReinvite() {
        Peer ben = bench.calls(BEN, FIRE, McpttInfo.EMPTY.with(InfoField.ALERT, true));
        bench.keyUpInEmergency("ridge", 5, 100);
        assertThat(ben.reinvites).isEmpty();

        assertThat(ben.ack().infos).hasSize(1);
        assertThat(ben.reinvites).hasSize(1);
    }

    @Test
    void anEmergencyThatJoinsStartsTng2AndRaisesItsAlert() {
        Peer dan = bench.calls(DAN, FIRE).ack();
        bench.pass(5000);
        bench.calls(ANA, FIRE, EMERGENCY.with(InfoField.ALERT, true));
        assertThat(dan.reinvites)
                .singleElement()
                .matches(content -> content.info().isTrue(InfoField.EMERGENCY)
                        && content.info().isTrue(InfoField.ALERT));
        assertThat(bench.core.status().get(0).alerts()).containsExactly(ANA);

        bench.pass(19_999);
        assertThat(bench.core.status().get(0).urgency()).isEqualTo(Urgency.EMERGENCY);
        bench.pass(1);
        assertThat(bench.core.status().get(0).urgency()).isEqualTo(Urgency.NORMAL);
    }

    @Test
    void theAnswerToTheReinviteMovesTheMedia() {
        Peer dan = bench.calls(DAN, FIRE).ack();
        dan.reinviteMedia = bench.newPeer().media(false);

        bench.calls(ANA, FIRE, EMERGENCY);

        assertThat(dan.ports.agreement.speech())
                .isEqualTo(dan.reinviteMedia.speech().address());
    }
}
