package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.gateway.sipp.Scripts.FIRE;
import static org.crosspatch.gateway.sipp.Scripts.answers;
import static org.crosspatch.gateway.sipp.Scripts.serverCalls;

import java.util.List;
import org.crosspatch.core.monitor.GroupEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServerCallsOurRadiosTest extends AgainstTheGateway {
    @ParameterizedTest(name = "over TCP: {0}")
    @ValueSource(booleans = {false, true})
    void aCallIsAnsweredRefreshedAndReleased(boolean tcp) throws Exception {
        startWithFire(RIDGE);

        Sipp server = play(serverCalls(FIRE).in("refreshed-call"), tcp, gatewayAddress)
                .finish();

        assertThat(server.await("183 INVITE").header("P-Asserted-Identity")).isEqualTo("<sip:iwf@lmr.example>");
        List<Message> answers = server.received("200 INVITE");
        assertThat(answers).hasSize(2).allSatisfy(answer -> {
            assertThat(answer.header("Session-Expires")).isEqualTo("1800;refresher=uac");
            assertThat(answer.text())
                    .contains("c=IN IP4 127.0.0.1", "a=rtpmap:97 AMR-WB/16000", " udp MCPTT", "mc_priority=5");
        });
        Message first = answers.get(0);
        assertThat(first.header("Require")).contains("timer");
        assertThat(first.header("Contact")).contains("+g.3gpp.mcptt").doesNotContain("isfocus");
        assertThat(first.element("mcptt-called-party-id")).isEqualTo(FIRE);
        awaitEvent(GroupEvent.Kind.CALL_ENDED);
    }

    @Test
    void aCancelEndsTheCallAndCancelsOurMember() throws Exception {
        Sipp county = county(answers("never"));
        startWithFire(
                RIDGE, "members: [{id: sip:ben@mc.example, affiliated: true, required: true}]", "required-timeout: 2m");

        Sipp server = play(serverCalls(FIRE).in("cancelled-call"));
        county.await("INVITE");
        server.cue(server.await("183 INVITE"));

        server.finish();
        county.await("CANCEL");
        county.await("ACK");
        awaitEvent(GroupEvent.Kind.CALL_ENDED);
    }

    @ParameterizedTest(name = "over TCP: {0}")
    @ValueSource(booleans = {false, true})
    void aPlainOptionsIsAnswered(boolean tcp) throws Exception {
        startWithFire(RIDGE);
        Script options = Script.of("request")
                .with("server", "sip:monitor@mc.example")
                .with("method", "OPTIONS")
                .with("service-headers", "")
                .with("body", "${no-body}")
                .with("status", 200);

        assertThat(play(options, tcp, gatewayAddress)
                        .finish()
                        .await("200 OPTIONS")
                        .header("Allow"))
                .contains("INVITE", "BYE");
    }

    @Test
    void anOfferOfOnlyP25SpeechIsTakenFromASystemSetUpForIt() throws Exception {
        moreCountyKeys = "lmr-codecs: {imbe: X-IMBE}";
        startWithFire(RIDGE);
        Script offer = serverCalls(FIRE).with("codec", "X-IMBE/8000");
        refused(offer, 488);

        Sipp server = play(offer.with("server", "sip:cf@mc.example"));

        assertThat(server.await("200 INVITE").text())
                .contains("a=rtpmap:97 X-IMBE/8000")
                .doesNotContain("AMR-WB");
        server.hangUp();
    }

    @Test
    void stoppingTheGatewayReleasesTheCall() throws Exception {
        startWithFire(RIDGE);
        Sipp server = play(serverCalls(FIRE));
        server.await("200 INVITE");

        gateway.close();

        assertThat(server.finish().received("BYE")).hasSize(1);
    }
}
