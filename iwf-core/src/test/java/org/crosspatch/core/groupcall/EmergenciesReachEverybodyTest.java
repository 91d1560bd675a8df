package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Bench.talkgroup;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;

import java.util.List;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeSip;
import org.crosspatch.core.bench.Groups;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.urgency.Urgency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmergenciesReachEverybodyTest {
    private static final String ALARM = "emergency in " + FIRE;
    private static final Position HILL = new Position(52.5, 13.4, 20);

    private final Bench bench = new Bench();
    private final Groups fire = group(FIRE).on("ridge", "depot").members(ANA).member(BEN, "unaffiliated");

    private void pressButton(boolean raised) {
        bench.core.onAlert(talkgroup("ridge"), new RadioId(ENGINE_NUMBER), raised);
        bench.pass(0);
    }

    private List<String> untold() {
        return bench.lastEmergency().untold().stream()
                .map(each -> each.to().name())
                .toList();
    }

    private Urgency urgency() {
        return bench.core.status().get(0).urgency();
    }

    @Test
    void anAlertIsTriedUntilTheMemberHasItAndAnAlarmStandsMeanwhile() {
        bench.start(fire).sip.answer = request -> Response.of(503);
        pressButton(true);
        bench.pass(120_000);
        assertThat(untold()).containsExactly(ANA.uri());
        assertThat(bench.alarms.get(ALARM)).contains(ANA.uri(), "503");

        bench.sip.answer = request -> Response.of(200);
        bench.pass(5000);
        int sent = bench.sip.messagesTo(ANA).size();
        bench.pass(120_000);

        assertThat(bench.alarms).isEmpty();
        assertThat(bench.sip.messagesTo(ANA)).hasSize(sent);
        assertThat(bench.lastEmergency().told())
                .extracting(Recipient::name)
                .containsExactly("talkgroup 291 on depot", ANA.uri());
    }

    @Test
    void aLateAffiliateAndAReturningLinkAreCaughtUp() {
        bench.start(fire).link("depot", false);
        pressButton(true);
        assertThat(bench.alarms.get(ALARM)).contains("depot");
        bench.pass(3_600_000);

        bench.publish(BEN, FIRE, Part.Expires.FOREVER);
        bench.link("depot", true);

        assertThat(bench.sip.messagesTo(BEN)).singleElement().matches(info -> info.isTrue(InfoField.ALERT));
        assertThat(bench.media.alerts).containsExactly("depot 43981 true");
        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void anAlertThatWentIntoALinkJustBeforeItWasFoundDeadGoesAgain() {
        bench.start(fire);
        pressButton(true);
        bench.pass(5000);
        bench.link("depot", false);
        bench.link("depot", true);
        bench.pass(60_000);
        bench.link("depot", false);
        bench.link("depot", true);

        assertThat(bench.media.alerts).hasSize(2);
    }

    @Test
    void aDriverWhoseLinkIsDownLearnsOfTheEndAtOnceAndItsRadiosWhenItReturns() {
        bench.start(fire);
        pressButton(true);
        bench.link("depot", false);
        pressButton(false);
        bench.pass(5000);
        assertThat(bench.media.alerts).containsExactly("depot 43981 true", "depot 43981 false");

        bench.link("depot", true);

        assertThat(bench.media.alerts).containsExactly("depot 43981 true", "depot 43981 false", "depot 43981 false");
    }

    @Test
    void aChannelThatCannotShowAlertsIsListedAndIsNoAlarm() {
        bench.media.withoutAlerts.add("depot");
        bench.start(fire);
        pressButton(true);

        assertThat(bench.lastEmergency().untold())
                .singleElement()
                .matches(each -> each.why().cause() == Loss.Cause.NOT_CARRIED);
        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void theEndIsToldToThoseWhoHadTheStartAndSaysWhoEndedIt() {
        bench.start(fire);
        pressButton(true);
        bench.sip.answer = request -> Response.of(503);
        bench.core.cancelAlert(FIRE, ENGINE);
        bench.pass(10_000);
        assertThat(bench.core.status().get(0).emergencies()).hasSize(1);
        assertThat(untold()).containsExactly(ANA.uri());

        bench.sip.answer = request -> Response.of(200);
        bench.pass(5000);

        assertThat(bench.lastEmergency().ending()).isEqualTo(GroupSession.BY_TECHNICIAN);
        assertThat(untold()).isEmpty();
        assertThat(bench.core.status().get(0).emergencies()).isEmpty();
    }

    @Test
    void whoeverNeverLearnsOfTheEndStaysInTheRecord() {
        bench.start(fire);
        pressButton(true);
        bench.sip.answer = request -> Response.of(503);
        pressButton(false);
        bench.pass(700_000);

        assertThat(bench.core.status().get(0).emergencies()).isEmpty();
        assertThat(bench.lastEmergency().untold())
                .singleElement()
                .satisfies(each -> assertThat(each.why().problem()).contains("within 10 minutes"));
    }

    @Test
    void aCancelledAlertIsNotRaisedByARetry() {
        bench.start(fire).sip.answer = request -> Response.of(503);
        pressButton(true);
        pressButton(false);
        bench.sip.sent.clear();
        bench.sip.answer = request -> Response.of(200);
        bench.pass(60_000);

        assertThat(bench.sip.messagesTo(ANA)).isNotEmpty().allMatch(info -> info.isFalse(InfoField.ALERT));
    }

    @Test
    void whoeverLackedAnAlertIsToldAfterARestart() {
        bench.start(fire.members(CAT)).sip.answer =
                request -> Response.of(request.recipient().equals(ANA) ? 503 : 200);
        pressButton(true);
        Bench restarted = new Bench();
        restarted.saved = bench.saved;

        restarted.start(fire);

        assertThat(restarted.sip.sent(MESSAGE))
                .extracting(FakeSip.Sent::recipient)
                .containsExactly(ANA);
        assertThat(restarted.media.alerts).isEmpty();
        assertThat(restarted.lastEmergency().restored()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    void aRadiosPositionGoesWithItsAlertWhicheverComesFirst(boolean positionFirst) {
        bench.start(fire);
        if (!positionFirst) {
            pressButton(true);
        }
        bench.core.onPosition("ridge", new RadioId(ENGINE_NUMBER), HILL);
        if (positionFirst) {
            pressButton(true);
        }
        bench.pass(0);

        assertThat(bench.sip.sent(MESSAGE))
                .last()
                .matches(sent -> sent.content().has(new Part.Location("", HILL)));
        assertThat(bench.lastEmergency().position()).isEqualTo(HILL);
        assertThat(bench.media.alerts).hasSize(1);
    }

    @Test
    void anOldPositionIsLeftOut() {
        bench.start(fire).core.onPosition("ridge", new RadioId(ENGINE_NUMBER), HILL);
        bench.pass(3_600_000);
        pressButton(true);

        assertThat(bench.lastEmergency().position()).isNull();
    }

    @Test
    void aReinviteThatFailsIsSentAgain() {
        Peer ana = bench.start(fire).calls(ANA, FIRE).ack();
        ana.reinviteAnswer = 503;
        bench.keyUpInEmergency("ridge", 7, 200);
        bench.pass(5000);
        assertThat(untold()).containsExactly(ANA.uri());

        ana.reinviteAnswer = 200;
        bench.pass(5000);

        assertThat(untold()).isEmpty();
        assertThat(bench.lastEmergency().user()).isEqualTo(radio(7));
    }

    @Test
    void aServersMessageDeclaresAnEmergencyThatOnlyItsCancellationEnds() {
        McpttInfo about =
                about(ROADS, ANA).with(InfoField.REQUEST_URI, ENGINE).with(InfoField.CALLING_GROUP, ROADS.uri());
        bench.start(group(ROADS).on("ridge")).request(MESSAGE, about.with(InfoField.EMERGENCY, true));
        assertThat(bench.lastEmergency().user()).isEqualTo(ANA);

        Peer server = bench.serverCalls(ROADS).ack().announce(ANA);
        server.talk(200);
        bench.pass(500);
        server.hangUp();
        assertThat(bench.transmitter("ridge").lastTalker().emergency()).isTrue();
        assertThat(server.reinvites).as("its own news back").isEmpty();
        assertThat(urgency()).isEqualTo(Urgency.EMERGENCY);

        bench.request(MESSAGE, about.with(InfoField.EMERGENCY, false));
        assertThat(urgency()).isEqualTo(Urgency.NORMAL);
    }

    @ParameterizedTest
    @CsvSource({"mcpttp.15, EMERGENCY", "mcpttp.8, IMMINENT_PERIL", "mcpttp.0, NORMAL"})
    void aServersResourcePriorityAloneSaysHowUrgentItsCallIs(String value, Urgency level) {
        Peer server = bench.start(group(ROADS).on("ridge"))
                .serverCalls(ROADS, new Part.ResourcePriority(value))
                .ack();

        assertThat(urgency()).isEqualTo(level);
        assertThat(server.reinvites).isEmpty();
    }

    @Test
    void removingTheGroupEndsItsRecords() {
        bench.start(fire).sip.answer = request -> Response.of(503);
        pressButton(true);

        bench.core.reconfigure(bench.config());

        assertThat(bench.lastEmergency().ending().how()).isEqualTo("its group was removed");
        assertThat(bench.alarms).isEmpty();
    }
}
