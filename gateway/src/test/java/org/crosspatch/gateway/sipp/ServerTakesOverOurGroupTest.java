package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.sipp.Scripts.ANA;
import static org.crosspatch.gateway.sipp.Scripts.BEN;
import static org.crosspatch.gateway.sipp.Scripts.CHIEF;
import static org.crosspatch.gateway.sipp.Scripts.ENGINE;
import static org.crosspatch.gateway.sipp.Scripts.FIRE;
import static org.crosspatch.gateway.sipp.Scripts.TEMPORARY;
import static org.crosspatch.gateway.sipp.Scripts.about;
import static org.crosspatch.gateway.sipp.Scripts.answers;
import static org.crosspatch.gateway.sipp.Scripts.memberCalls;
import static org.crosspatch.gateway.sipp.Scripts.serverCalls;
import static org.crosspatch.gateway.sipp.Scripts.subscribes;

import java.util.List;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.simulator.Wait;
import org.junit.jupiter.api.Test;

class ServerTakesOverOurGroupTest extends AgainstTheGateway {
    @Test
    void aTrustedServerIsHandedTheAffiliatedMembers() throws Exception {
        start("{id: sip:fire@lmr.example, " + ANA_AND_BEN
                + "}, {id: sip:ems@lmr.example, members: [{id: sip:ben@mc.example}]}");

        Message handed = refused(serverCalls(FIRE).with("server", "sip:cf@trusted.example"), 403);
        Message nobody = refused(serverCalls("sip:ems@lmr.example").with("server", "sip:cf@trusted.example"), 403);

        assertThat(handed.header("P-Refused-URI-List")).contains(FIRE, "members=\"cid:");
        assertThat(handed.text()).contains("uri=\"" + ANA + "\"", "uri=\"" + BEN + "\"");
        assertThat(handed.warnings()).isEmpty();
        assertThat(nobody.warnings()).containsExactly(128);
        assertThat(nobody.header("P-Refused-URI-List")).isEmpty();
    }

    @Test
    void theAnswerWaitsForARequiredMember() throws Exception {
        Sipp county = county(answers("on-cue"));
        startWithFire(
                RIDGE, "members: [{id: sip:ben@mc.example, affiliated: true, required: true}]", "required-timeout: 2m");

        Sipp server = play(serverCalls(FIRE));

        assertThat(server.await("183 INVITE").element("required")).isEqualTo("true");
        Message invitation = county.await("INVITE");
        assertThat(invitation.element("mcptt-calling-group-id")).isEqualTo(TEMPORARY);
        assertThat(invitation.element("associated-group-id")).isEqualTo(FIRE);
        assertThat(server.received("200 INVITE")).isEmpty();
        county.cue(invitation);
        server.hangUp();
    }

    @Test
    void whenEveryMemberRefusesSoDoesTheGateway() throws Exception {
        Sipp county = county(answers("busy"));
        startWithFire(ANA_AND_BEN);

        refused(serverCalls(FIRE), 486);

        assertThat(county.received("INVITE")).hasSize(2);
    }

    @Test
    void aMergeReportsTheRadioThatIsTalkingAndTheSplitKeepsTheCall() throws Exception {
        Sipp county = county(answers("at-once"));
        startWithFire(RIDGE, "members: [{id: sip:ben@mc.example, affiliated: true}]");
        radioTalks(false);
        county.await("ACK");
        awaitEvent(GroupEvent.Kind.FLOOR_GRANTED);

        Sipp server = play(serverCalls(FIRE));

        assertThat(server.await("200 INVITE").element("floor-state")).isEqualTo("floor-taken");
        Message report = server.await("INFO");
        assertThat(report.header("Info-Package")).isEqualTo("g.3gpp.mcptt-floor-request");
        assertThat(report.element("user-id")).isEqualTo(ENGINE);
        assertThat(report.element("mcptt-request-uri")).isEqualTo(TEMPORARY);
        assertThat(report.element("mcptt-calling-group-id")).isEqualTo(FIRE);

        server.hangUp();
        Wait.until("the gateway has the floor back", () -> count(GroupEvent.Kind.ROLE_CHANGED) == 2);
        assertThat(count(GroupEvent.Kind.CALL_ENDED)).isZero();
        assertThat(county.received("BYE")).isEmpty();
    }

    @Test
    void aMergeOfAQuietCallJoinsTheTwoRosters() throws Exception {
        Sipp state = state(answers("at-once").with("notification", "${roster}"));
        startWithFire(RIDGE, "members: [{id: sip:ana@mc.example, affiliated: true}]");
        String session = play(memberCalls(ANA)).await("200 INVITE").contactUri();
        Sipp watcher = play(subscribes(ANA, "conference").with("target", session));
        watcher.await("NOTIFY");

        Sipp server = play(serverCalls(FIRE));

        assertThat(server.await("200 INVITE").element("floor-state")).isEqualTo("floor-idle");
        Message subscription = state.await("SUBSCRIBE");
        assertThat(subscription.header("Event")).isEqualTo("conference");
        assertThat(subscription.header("Expires")).isEqualTo("4294967295");
        assertThat(subscription.element("mcptt-request-uri")).isEqualTo(TEMPORARY);
        Message merged = watcher.await("NOTIFY", notice -> notice.roster().containsAll(List.of(ANA, CHIEF)));

        server.hangUp();
        watcher.await(
                "NOTIFY",
                notice -> notice.sequence() > merged.sequence()
                        && !notice.roster().contains(CHIEF));
        assertThat(server.received("INFO")).isEmpty();
    }

    @Test
    void anOptionsAsksWhetherAUserMayStartTheTemporaryGroupsCall() throws Exception {
        startWithFire(
                RIDGE,
                "members: [{id: sip:ana@mc.example, affiliated: true}, {id: sip:ben@mc.example, affiliated: true, may: join}]");

        assertThat(request("OPTIONS", serverCalls(FIRE).with("info", about(FIRE, ANA)), 200)
                        .warnings())
                .containsExactly(147);
        assertThat(request("OPTIONS", serverCalls(FIRE).with("info", about(FIRE, BEN)), 403)
                        .warnings())
                .containsExactly(119);
        assertThat(request("OPTIONS", serverCalls(FIRE).with("info", about(FIRE, CHIEF)), 403)
                        .warnings())
                .containsExactly(116);
    }
}
