package org.crosspatch.core.groupcall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.core.bench.Bench.ANA;
import static org.crosspatch.core.bench.Bench.BEN;
import static org.crosspatch.core.bench.Bench.CAT;
import static org.crosspatch.core.bench.Bench.DAN;
import static org.crosspatch.core.bench.Bench.EMERGENCY;
import static org.crosspatch.core.bench.Bench.FIRE;
import static org.crosspatch.core.bench.Bench.ROADS;
import static org.crosspatch.core.bench.Bench.TGI;
import static org.crosspatch.core.bench.Bench.about;
import static org.crosspatch.core.bench.Bench.radio;
import static org.crosspatch.core.bench.Groups.group;
import static org.crosspatch.core.floor.message.FloorMessage.Type.REQUEST;

import java.time.Duration;
import org.crosspatch.core.bench.Bench;
import org.crosspatch.core.bench.Peer;
import org.crosspatch.core.bench.Radio;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.Part;
import org.junit.jupiter.api.Test;

/** Emergencies and alerts while a server controls the call. */
class EmergencyUnderServerTest {
    private final Bench bench = new Bench();

    @Test
    void anEmergencyCallThatIsRefusedIsMadeAgainAsAnOrdinaryOne() {
        bench.start(group(ROADS).on("quarry"));
        Radio radio = bench.keyUpInEmergency("quarry", 7, 1000);
        bench.invited(ROADS.uri()).refuse(403, McpttInfo.EMPTY.with(InfoField.EMERGENCY, false));
        assertThat(bench.invitations(ROADS.uri())).hasSize(2);
        Peer server = bench.invited(ROADS.uri()).grantingAll();
        assertThat(server.invite.info().get(InfoField.EMERGENCY)).isEmpty();
        assertThat(server.invite.all(Part.ResourcePriority.class)).isEmpty();
        server.reinviteAnswer = 403;
        server.accept();
        bench.pass(2000);
        assertThat(server.ports.heardAllOf(radio.burst)).isTrue();
        assertThat(bench.media.calls).containsValue("emergency");
    }

    @Test
    void aServerThatRefusesBothIsNotCalledAThirdTime() {
        bench.start(group(ROADS).on("quarry"));
        bench.keyUpInEmergency("quarry", 7, 1000);
        bench.invited(ROADS.uri()).refuse(403);
        bench.invited(ROADS.uri()).refuse(403);
        assertThat(bench.invitations(ROADS.uri())).hasSize(2);
    }

    @Test
    void theServerIsToldWhoTheSecondUserInEmergencyIs() {
        bench.start(group(FIRE).on("ridge"));
        Peer server = bench.serverCalls(FIRE, EMERGENCY).ack();
        bench.keyUpInEmergency("ridge", 7, 1000);
        assertThat(server.reinvites).hasSize(1);
        assertThat(server.reinvites.get(0).info().get(InfoField.CALLING_USER)).contains(radio(7));
    }

    @Test
    void aRadiosRequestDoesNotOvertakeItsEmergency() {
        bench.start(group(FIRE).on("ridge"));
        Peer server = bench.serverCalls(FIRE).ack();
        server.reinviteDelay = Duration.ofMillis(100);
        bench.keyUpInEmergency("ridge", 7, 1000);
        assertThat(server.all(REQUEST)).isEmpty();
        bench.pass(100);
        assertThat(server.all(REQUEST)).hasSize(1);
    }

    @Test
    void aMembersUpgradeGoesUpAheadOfItsRequestWhichWaitsOnlyBriefly() {
        bench.start(group(FIRE).on("ridge").member(ANA, "emergency"));
        Peer server = bench.serverCalls(FIRE).ack();
        server.reinviteDelay = Duration.ofSeconds(10);
        Peer ana = bench.invited(ANA).accept();
        assertThat(ana.reinvite(EMERGENCY, ana.media(true)).status()).isEqualTo(200);
        assertThat(server.reinvites.get(0).info().get(InfoField.CALLING_USER)).contains(ANA);
        assertThat(server.all(REQUEST)).isEmpty();
        bench.pass(400);
        assertThat(server.last(REQUEST).indicator().has(FloorIndicator.EMERGENCY))
                .isTrue();
    }

    @Test
    void anInvitationDoesNotPinAnAlertOnAnotherCaller() {
        bench.start(group(FIRE)
                .on("ridge")
                .member(ANA, "emergency alert")
                .members(BEN)
                .member(CAT, "unaffiliated"));
        bench.calls(BEN, FIRE);
        bench.invited(ANA).accept().reinvite(EMERGENCY.with(InfoField.ALERT, true));
        bench.publish(CAT, FIRE, Part.Expires.FOREVER);
        McpttInfo info = bench.invited(CAT).invite.info();
        assertThat(info.get(InfoField.CALLING_USER)).contains(ANA);
        assertThat(info.get(InfoField.ALERT)).contains(true);
    }

    @Test
    void aNewAlertIsPassedOnThoughTheLastWasNeverCancelled() {
        bench.start(group(ROADS).on("quarry"));
        McpttInfo alert = about(ROADS, ANA).with(InfoField.ALERT, true);
        bench.request(Request.Method.MESSAGE, alert);
        bench.request(Request.Method.MESSAGE, alert);
        assertThat(bench.media.alerts).hasSize(1);
        bench.pass(60_000);
        bench.request(Request.Method.MESSAGE, alert);
        assertThat(bench.media.alerts).hasSize(2);
    }

    @Test
    void aRefreshThatRepeatsTheFirstInviteDoesNotEndARadiosEmergency() {
        bench.start(group(FIRE).on("ridge"));
        McpttInfo ordinary =
                about(FIRE, DAN).with(InfoField.CALLING_GROUP, TGI.uri()).with(InfoField.EMERGENCY, false);
        Peer server = bench.serverCalls(FIRE, ordinary).ack();
        bench.keyUpInEmergency("ridge", 7, 1000);

        assertThat(server.reinvite(ordinary).status()).isEqualTo(200);

        assertThat(bench.media.calls).containsValue("emergency");
        assertThat(server.reinvites)
                .hasSize(2)
                .allMatch(content -> content.info().isTrue(InfoField.EMERGENCY));
        server.reinvite(McpttInfo.EMPTY.with(InfoField.EMERGENCY, false));
        assertThat(bench.media.calls).doesNotContainValue("emergency");
    }

    @Test
    void aUserWhoHasDeclaredSinceMayCancelWithTheBodyOfItsFirstInvite() {
        bench.start(group(FIRE).on("ridge").member(ANA, "emergency"));
        McpttInfo ordinary = about(FIRE, ANA).with(InfoField.EMERGENCY, false);
        Peer ana = bench.calls(ANA, FIRE, ordinary).ack();
        ana.reinvite(EMERGENCY);
        assertThat(bench.media.calls).containsValue("emergency");

        ana.reinvite(ordinary);

        assertThat(bench.media.calls).doesNotContainValue("emergency");
    }
}
