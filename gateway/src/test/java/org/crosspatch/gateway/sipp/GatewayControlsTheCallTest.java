package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.sipp.Scripts.ANA;
import static org.crosspatch.gateway.sipp.Scripts.BEN;
import static org.crosspatch.gateway.sipp.Scripts.ENGINE;
import static org.crosspatch.gateway.sipp.Scripts.FIRE;
import static org.crosspatch.gateway.sipp.Scripts.answers;
import static org.crosspatch.gateway.sipp.Scripts.memberCalls;
import static org.crosspatch.gateway.sipp.Scripts.subscribes;

import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.simulator.radio.Loopback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GatewayControlsTheCallTest extends AgainstTheGateway {
    @Test
    void aMemberCallsAndTheOtherIsInvitedAndReleased() throws Exception {
        Sipp county = county(answers("at-once"));
        startWithFire(RIDGE, ANA_AND_BEN, "ends-with-initiator: true");

        Sipp ana = play(memberCalls(ANA));
        Message answer = ana.await("200 INVITE");
        Message invitation = county.await("INVITE");
        county.await("ACK");
        ana.hangUp();

        county.await("BYE");
        assertThat(answer.header("Contact")).contains("isfocus");
        assertThat(invitation.startLine()).isEqualTo("INVITE sip:pf@mc.example SIP/2.0");
        assertThat(invitation.header("Contact")).contains("isfocus");
        assertThat(invitation.header("Accept-Contact")).contains("+g.3gpp.mcptt", "+g.3gpp.icsi-ref");
        assertThat(invitation.element("mcptt-request-uri")).isEqualTo(BEN);
        assertThat(invitation.element("mcptt-calling-user-id")).isEqualTo(ANA);
        assertThat(invitation.element("mcptt-calling-group-id")).isEqualTo(FIRE);
    }

    @Test
    void theSameThroughARecordRoutingProxy() throws Exception {
        InetSocketAddress membersAddress = Loopback.freeAddress();
        Sipp members = serve(answers("at-once"), membersAddress);
        try (Kamailio proxy = Kamailio.start(countyAddress, gatewayAddress, membersAddress, folder)) {
            startWithFire(RIDGE, ANA_AND_BEN, "ends-with-initiator: true");

            Sipp ana = play(memberCalls(ANA), false, proxy.address());
            members.await("ACK");
            ana.hangUp();

            String throughProxy = Loopback.spell(proxy.address());
            assertThat(ana.await("200 INVITE").header("Record-Route")).contains(throughProxy);
            assertThat(members.await("ACK").header("Via")).contains(throughProxy);
            assertThat(members.await("BYE").header("Via")).contains(throughProxy);

            Sipp again = play(memberCalls(ANA), false, proxy.address());
            again.await("200 INVITE");
            gateway.close();
            assertThat(again.finish().await("BYE").header("Via")).contains(throughProxy);
        }
    }

    @Test
    void aMemberWhoWasBusyJoinsWithWarning123() throws Exception {
        Sipp county = county(answers("busy"));
        startWithFire(RIDGE, ANA_AND_BEN);
        play(memberCalls(ANA)).await("200 INVITE");
        county.await("ACK");

        Sipp ben = play(memberCalls(BEN));

        assertThat(ben.await("200 INVITE").warnings()).containsExactly(123);
        ben.hangUp();
    }

    @Test
    void anUnconfirmedAnswerIsAcknowledgedAndLetsTheCallerIn() throws Exception {
        Sipp county = county(answers("unconfirmed"));
        startWithFire(ANA_AND_BEN);

        Sipp ana = play(memberCalls(ANA));

        assertThat(ana.await("200 INVITE").header("P-Answer-State")).isEqualTo("Unconfirmed");
        Message invitation = county.await("INVITE");
        assertThat(county.await("PRACK").header("RAck")).isEqualTo("7 " + invitation.header("CSeq"));
        county.cue(invitation);
        county.await("ACK");
        ana.hangUp();
        county.await("BYE");
    }

    @ParameterizedTest(name = "emergency: {0}")
    @ValueSource(booleans = {false, true})
    void aRadioStartsTheCall(boolean emergency) throws Exception {
        Sipp county = county(answers("at-once"));
        startWithFire(RIDGE, ANA_AND_BEN);

        radioTalks(emergency);

        for (String member : List.of(ANA, BEN)) {
            Message invitation = county.await(
                    "INVITE", invite -> invite.element("mcptt-request-uri").equals(member));
            assertThat(invitation.element("mcptt-calling-user-id")).isEqualTo(ENGINE);
            assertThat(invitation.element("emergency-ind").equals("true")).isEqualTo(emergency);
            assertThat(invitation.header("Resource-Priority").equals("mcpttp.15"))
                    .isEqualTo(emergency);
            county.await("ACK", ack -> ack.header("Call-ID").equals(invitation.header("Call-ID")));
        }
    }

    @Test
    void aSubscriberSeesWhoJoinsAndLeaves() throws Exception {
        Sipp county = county(answers("busy"));
        startWithFire(RIDGE, ANA_AND_BEN);
        String session = play(memberCalls(ANA)).await("200 INVITE").contactUri();
        county.await("ACK");

        Sipp watcher = play(subscribes(ANA, "conference").with("target", session));
        assertThat(watcher.await("NOTIFY").roster()).contains(ANA).doesNotContain(BEN);
        Sipp ben = play(memberCalls(BEN));
        Message joined = watcher.await("NOTIFY", notice -> notice.roster().contains(BEN));
        radioTalks(false);
        watcher.await("NOTIFY", notice -> notice.roster().containsAll(List.of(ANA, BEN, ENGINE)));
        ben.hangUp();

        watcher.await(
                "NOTIFY",
                notice -> notice.roster().contains(ENGINE) && !notice.roster().contains(BEN));
        assertThat(joined.header("Event")).isEqualTo("conference");
    }
}
