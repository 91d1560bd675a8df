package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.sipp.Scripts.ANA;
import static org.crosspatch.gateway.sipp.Scripts.BEN;
import static org.crosspatch.gateway.sipp.Scripts.ENGINE;
import static org.crosspatch.gateway.sipp.Scripts.FIRE;
import static org.crosspatch.gateway.sipp.Scripts.TEMPORARY;
import static org.crosspatch.gateway.sipp.Scripts.answers;
import static org.crosspatch.gateway.sipp.Scripts.memberCalls;
import static org.crosspatch.gateway.sipp.Scripts.serverCalls;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class RegroupedGroupIsCalledTest extends AgainstTheGateway {
    private static final String REGROUPED = "regrouped-into: " + TEMPORARY;

    @Test
    void aMembersCallGoesToTheServerAndGetsWarning148() throws Exception {
        Sipp county = county(answers("at-once"));
        Sipp state = state(answers("at-once"));
        startWithFire(RIDGE, ANA_AND_BEN, REGROUPED);

        assertThat(play(memberCalls(ANA)).await("200 INVITE").warnings()).containsExactly(148);

        assertForwarded(state.await("INVITE"), ANA);
        state.await("ACK");
        assertThat(county.await("INVITE").element("mcptt-request-uri")).isEqualTo(BEN);
    }

    @Test
    void aRadiosCallGoesThereEvenWhereMembersAreRefused() throws Exception {
        Sipp state = state(answers("at-once"));
        startWithFire(RIDGE, ANA_AND_BEN, REGROUPED, "when-regrouped: reject");
        assertThat(refused(memberCalls(ANA), 403).warnings()).containsExactly(148);

        radioTalks(false);

        assertForwarded(state.await("INVITE"), ENGINE);
        state.await("ACK");
    }

    @Test
    void aMemberWhoMayNotStartCallsGetsWarning119() throws Exception {
        startWithFire(RIDGE, REGROUPED, "members: [{id: sip:ben@mc.example, affiliated: true, may: join}]");

        assertThat(refused(memberCalls(BEN), 403).warnings()).containsExactly(119);
    }

    @Test
    void whenTheServerRefusesTheCallStaysLocal() throws Exception {
        Sipp county = county(answers("at-once"));
        Sipp state = state(answers("busy"));
        startWithFire(RIDGE, ANA_AND_BEN, REGROUPED);

        Sipp ana = play(memberCalls(ANA));

        state.await("ACK");
        assertThat(county.await("INVITE").element("mcptt-calling-group-id")).isEqualTo(FIRE);
        ana.hangUp();
    }

    @Test
    void aRegroupIsLearntByMessageKeptAcrossARestartAndRemoved() throws Exception {
        Sipp county = county(answers("at-once"));
        startWithFire(RIDGE, ANA_AND_BEN, "when-regrouped: reject");

        regroup("create", 200);
        assertThat(county.await("MESSAGE").element("regroup-action")).isEqualTo("create");
        restart();
        assertThat(refused(memberCalls(ANA), 403).warnings()).containsExactly(148);

        regroup("remove", 200);
        county.await("MESSAGE", message -> message.element("regroup-action").equals("remove"));
        assertThat(play(memberCalls(ANA)).await("200 INVITE").warnings()).isEmpty();
    }

    private void regroup(String action, int status) throws IOException {
        Script message = serverCalls(FIRE)
                .with("body", "${two-parts}")
                .with("other-type", "application/vnd.3gpp.mcptt-regroup+xml")
                .with("other", "${regroup action=" + action + "}");
        request("MESSAGE", message, status);
    }

    private static void assertForwarded(Message invite, String caller) {
        assertThat(invite.startLine()).isEqualTo("INVITE sip:cf@state.example SIP/2.0");
        assertThat(invite.header("Contact")).doesNotContain("isfocus");
        assertThat(invite.element("mcptt-request-uri")).isEqualTo(TEMPORARY);
        assertThat(invite.element("mcptt-calling-group-id")).isEqualTo(FIRE);
        assertThat(invite.element("mcptt-calling-user-id")).isEqualTo(caller);
    }
}
