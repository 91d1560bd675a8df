package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.sipp.Scripts.ANA;
import static org.crosspatch.gateway.sipp.Scripts.BEN;
import static org.crosspatch.gateway.sipp.Scripts.FIRE;
import static org.crosspatch.gateway.sipp.Scripts.about;
import static org.crosspatch.gateway.sipp.Scripts.answers;
import static org.crosspatch.gateway.sipp.Scripts.flag;
import static org.crosspatch.gateway.sipp.Scripts.memberCalls;

import org.junit.jupiter.api.Test;

class EmergenciesReachMembersTest extends AgainstTheGateway {
    private static final String EMERGENCY = flag("emergency-ind", true);

    @Test
    void aCallIsUpgradedAndTheEmergencyCancelled() throws Exception {
        Sipp county = county(answers("at-once"));
        startWithFire(RIDGE, ANA_AND_BEN);
        Sipp ana = play(memberCalls(ANA)
                .in("upgraded-call")
                .with("upgrade", about(FIRE, ANA) + EMERGENCY + flag("alert-ind", false))
                .with("downgrade", about(FIRE, ANA) + flag("emergency-ind", false)));
        Message dialog = ana.await("200 INVITE");
        county.await("ACK");

        ana.cue(dialog);
        Message upgrade =
                county.await("INVITE", invite -> invite.element("emergency-ind").equals("true"));
        ana.await("200 INVITE", answer -> answer.sequence() == 2);
        ana.cue(dialog);
        Message cancel =
                county.await("INVITE", invite -> invite.element("emergency-ind").equals("false"));
        ana.await("200 INVITE", answer -> answer.sequence() == 3);
        ana.hangUp();

        assertThat(upgrade.header("Resource-Priority")).isEqualTo("mcpttp.15");
        assertThat(upgrade.element("mcptt-calling-user-id")).isEqualTo(ANA);
        assertThat(cancel.header("Resource-Priority")).isEqualTo("mcpttp.0");
        assertThat(cancel.header("Call-ID")).isEqualTo(county.await("INVITE").header("Call-ID"));
    }

    @Test
    void anAlertThatIsNotAllowedGetsWarning149AndItsInfo() throws Exception {
        startWithFire(RIDGE, "members: [{id: sip:ana@mc.example, affiliated: true, may: [initiate, emergency]}]");

        Sipp ana = play(memberCalls(ANA, EMERGENCY, flag("alert-ind", true)).with("headers", "${emergency-priority}"));

        assertThat(ana.await("200 INVITE").warnings()).containsExactly(149);
        Message info = ana.await("INFO");
        assertThat(info.header("Info-Package")).isEqualTo("g.3gpp.mcptt-info");
        assertThat(info.element("emergency-ind")).isEqualTo("true");
        assertThat(info.element("alert-ind")).isEqualTo("false");
        ana.hangUp();
    }

    @Test
    void anEmergencyThatIsNotAllowedIsRefusedWithItsIndicators() throws Exception {
        startWithFire(RIDGE, ANA_AND_BEN);

        Message refusal = refused(memberCalls(BEN, EMERGENCY, flag("alert-ind", false)), 403);

        assertThat(refusal.element("emergency-ind")).isEqualTo("false");
    }

    @Test
    void anAlertByMessageIsPassedOnAndConfirmed() throws Exception {
        Sipp county = county(answers("at-once"));
        startWithFire(RIDGE, ANA_AND_BEN);

        request("MESSAGE", memberCalls(ANA).with("info", about(FIRE, ANA) + flag("alert-ind", true)), 200);

        Message toBen = county.await(
                "MESSAGE", message -> message.element("mcptt-request-uri").equals(BEN));
        assertThat(toBen.element("alert-ind")).isEqualTo("true");
        assertThat(toBen.element("mcptt-calling-user-id")).isEqualTo(ANA);
        Message toAna = county.await(
                "MESSAGE", message -> message.element("mcptt-request-uri").equals(ANA));
        assertThat(toAna.element("alert-ind-rcvd")).isEqualTo("true");
    }
}
