package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.CF;
import static org.crosspatch.core.bench.Bench.ENGINE;
import static org.crosspatch.core.bench.Bench.ENGINE_NUMBER;
import static org.crosspatch.core.bench.Bench.FOCUS;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.STRANGER;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Bench.talkgroup;
import static org.crosspatch.core.bench.Bench.without;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.RELEASE;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REQUEST;
import static org.crosspatch.core.signalling.Request.Method.MESSAGE;
import static org.crosspatch.core.signalling.Request.Method.PUBLISH;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.FakeBurst;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Subscription;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.core.urgency.Urgency;
import org.junit.jupiter.api.Test;

/** Radios in a group that a partner system owns. */
class ParticipatingTest {
    private final Bench bench = new Bench();

    private List<McpttId> published() {
        return bench.sip.sent(PUBLISH).stream()
                .map(request ->
                        request.content().info().get(InfoField.CALLING_USER).orElseThrow())
                .toList();
    }

    private Peer serverInvites(McpttId radio, Part.PeerContact session, McpttId caller) {
        return bench.invite(
                null,
                about(ROADS, caller).with(InfoField.REQUEST_URI, radio).with(InfoField.CALLING_GROUP, ROADS.uri()),
                Content.of(session),
                without(Part.Flag.class::isInstance));
    }

    @Test
    void listedRadiosAreAffiliatedAtTheStartAndOthersWhenHeard() {
        bench.start(group(ROADS).on("ridge").radios(5, 6)).keyUp("ridge", 100);

        assertThat(published()).containsExactly(radio(5), radio(6), ENGINE);
        assertThat(bench.sip.sent(PUBLISH))
                .allMatch(request -> request.content().has(new Part.Expires(Part.Expires.FOREVER))
                        && request.to().requestUri().equals(CF.uri()));
    }

    @Test
    void oneIdentityCanStandForAllRadios() {
        bench.affiliateAs = new McpttId("sip:site@lmr.example");
        bench.start(group(ROADS).on("ridge").radios(5)).keyUp("ridge", 100);

        assertThat(published()).containsExactly(bench.affiliateAs);
        assertThat(bench.invited(ROADS.uri()).invite.info().get(InfoField.CALLING_USER))
                .contains(ENGINE);
    }

    @Test
    void aFailedAffiliationIsAnAlarmUntilARetrySucceeds() {
        bench.sip.answer = request -> Response.of(408);
        bench.start(group(ROADS).on("ridge"));
        assertThat(bench.alarms.values()).singleElement().asString().contains("408", "next-hop");

        bench.sip.answer = request -> Response.of(200);
        bench.pass(10_000);
        assertThat(bench.alarms).isEmpty();
    }

    @Test
    void aServerThatRestartedIsToldAgainByTimerByNotifyAndBy120() {
        bench.start(group(ROADS).on("ridge").radios(ENGINE_NUMBER)).pass(60_000);
        assertThat(published()).hasSize(2);

        Subscription.Listener watch = bench.sip.subscriptions.get(0).listener;
        watch.onNotify(
                Content.of(new Presence(ROADS.uri(), List.of(new Presence.Affiliation(ROADS, ENGINE, "")), null)));
        watch.onNotify(Content.of(new Presence(ROADS.uri(), List.of(), null)));
        assertThat(published()).hasSize(3);

        Radio radio = bench.keyUp("ridge", 400);
        bench.invited(ROADS.uri()).refuse(403, Warning.NOT_AFFILIATED);
        assertThat(published()).hasSize(4);
        Peer server = bench.invited(ROADS.uri()).grantingAll().accept();
        bench.pass(600);
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aKeyUpCallsTheServerAndAsksAsThatRadio() {
        Radio radio = bench.start(group(ROADS).on("ridge")).keyUp("ridge", 400);
        bench.pass(700);
        Peer server = bench.invited(ROADS.uri()).grantingAll().accept();
        bench.pass(600);

        assertThat(server.invite.info().get(InfoField.CLIENT_ID)).isPresent();
        assertThat(server.last(REQUEST).get(FloorField.USER)).contains(ENGINE);
        assertThat(server.last(REQUEST).get(FloorField.TRACK_INFO)).isEmpty();
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(server.lastType()).isEqualTo(RELEASE);
    }

    @Test
    void radiosAskOneAtATimeAndAnEmergencyGoesFirst() {
        Radio first = bench.start(group(ROADS).on("ridge", "depot")).keyUp("ridge", 2000);
        Peer server = bench.invited(ROADS.uri()).grantingAll().accept();
        bench.pass(500);
        Radio urgent = bench.keyUpInEmergency("depot", 5, 600);
        bench.pass(700);
        assertThat(server.ports.heardAllOf(urgent.burst)).isTrue();
        assertThat(server.reinvites)
                .singleElement()
                .matches(content -> content.info().isTrue(InfoField.EMERGENCY));

        bench.pass(3000);
        assertThat(server.ports.heardAllOf(first.burst))
                .as("resumed where it was cut")
                .isTrue();
    }

    @Test
    void theServersInvitationIsTakenOnceForAllRadios() {
        bench.start(group(ROADS).on("ridge").radios(5, 6));
        Peer server = serverInvites(radio(5), FOCUS, ANA).ack();
        assertThat(serverInvites(radio(6), FOCUS, ANA).outcome()).isEqualTo("486");
        FakeBurst words = server.announce(ANA).talk(200);
        bench.pass(300);
        assertThat(bench.transmitter("ridge").heardAllOf(words)).isTrue();

        assertThat(serverInvites(radio(6), new Part.PeerContact("sip:cf@127.0.0.1;gr=restarted", true), ANA)
                        .outcome())
                .isEqualTo("200");
        assertThat(server.released).isTrue();
    }

    @Test
    void anInvitationThatOurOwnCallCausedDoesNotReplaceIt() {
        bench.start(group(ROADS).on("ridge").radios(5)).keyUp("ridge", 400);

        assertThat(serverInvites(radio(5), FOCUS, ENGINE).outcome()).isEqualTo("486");
        assertThat(bench.invited(ROADS.uri()).isRinging()).isTrue();
        assertThat(serverInvites(radio(5), FOCUS, ANA).outcome())
                .as("another user's call crossed ours")
                .isEqualTo("200");
        assertThat(bench.invited(ROADS.uri()).released).isTrue();
    }

    @Test
    void anInvitationFromElsewhereIsRefused() {
        bench.start(group(ROADS).on("ridge")).source = STRANGER;

        assertThat(serverInvites(radio(5), FOCUS, ANA).outcome()).isEqualTo("403");
    }

    @Test
    void aByeThatCrossesAKeyUpMakesANewCall() {
        bench.start(group(ROADS).on("ridge"));
        Peer old = serverInvites(radio(5), FOCUS, ANA).ack();
        Radio radio = bench.keyUp("ridge", 400);
        old.hangUp();
        Peer server = bench.invited(ROADS.uri()).grantingAll().accept();
        bench.pass(600);

        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void aServerThatRestartedDuringTheCallIsCalledAgainWithinTheHoldTime() {
        bench.start(group(ROADS).on("ridge"));
        Peer crashed = serverInvites(radio(5), FOCUS, ANA).ack();
        Radio radio = bench.keyUp("ridge", 400);
        bench.pass(4200);
        assertThat(crashed.released).isTrue();

        Peer server = bench.invited(ROADS.uri()).grantingAll().accept();
        bench.pass(600);
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
    }

    @Test
    void withoutTheServerChannelsStillHearEachOtherAndTheNextOverTriesAgain() {
        Radio radio = bench.start(group(ROADS).on("ridge", "depot")).keyUp("ridge", 400);
        bench.invited(ROADS.uri()).refuse(503);
        bench.pass(1000);
        assertThat(bench.transmitter("depot").heardAllOf(radio.burst)).isTrue();

        bench.keyUp("ridge", 400);
        assertThat(bench.invitations(ROADS.uri())).hasSize(2);
    }

    @Test
    void anEmergencyKeyUpMakesAnEmergencyCall() {
        bench.start(group(ROADS).on("ridge")).keyUpInEmergency("ridge", 5, 400);
        Peer server = bench.invited(ROADS.uri()).accept();

        assertThat(Urgency.of(server.invite.info())).isEqualTo(Urgency.EMERGENCY);
        assertThat(server.invite.has(new Part.ResourcePriority("mcpttp.15"))).isTrue();
        assertThat(server.last(REQUEST).indicator().has(FloorIndicator.EMERGENCY))
                .isTrue();
    }

    @Test
    void aByeUnderAnEmergencyOverMakesAnotherEmergencyCall() {
        bench.start(group(ROADS).on("ridge")).keyUpInEmergency("ridge", 5, 2000);
        bench.invited(ROADS.uri()).grantingAll().accept().hangUp();

        assertThat(bench.invitations(ROADS.uri()))
                .extracting(server -> Urgency.of(server.invite.info()))
                .containsExactly(Urgency.EMERGENCY, Urgency.EMERGENCY);
    }

    @Test
    void alertsCrossBothWaysAndOursIsRepeatedUntilItArrives() {
        bench.start(group(ROADS).on("ridge").radios(5, 6));
        Stream.of(5, 6)
                .forEach(number -> bench.request(
                        MESSAGE,
                        about(ROADS, ANA)
                                .with(InfoField.REQUEST_URI, radio(number))
                                .with(InfoField.CALLING_GROUP, ROADS.uri())
                                .with(InfoField.ALERT, true)));
        assertThat(bench.media.alerts).containsExactly("ridge 9001 true");

        bench.sip.answer = request -> Response.of(503);
        bench.core.onAlert(talkgroup("ridge"), new RadioId(5), true);
        bench.pass(1000);
        bench.sip.answer = request -> Response.of(200);
        bench.pass(9000);
        assertThat(bench.sip.messagesTo(ROADS.uri())).hasSize(3).allMatch(info -> info.isTrue(InfoField.ALERT));
    }
}
