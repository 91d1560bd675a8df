package org.crosspatch.gateway.sipp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.crosspatch.gateway.sipp.Scripts.CHIEF;
import static org.crosspatch.gateway.sipp.Scripts.FIRE;
import static org.crosspatch.gateway.sipp.Scripts.about;
import static org.crosspatch.gateway.sipp.Scripts.serverCalls;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ServerIsRefusedTest extends AgainstTheGateway {
    /** Each INVITE has every fault that comes later in the clause too, so only the standard's order gives these answers. */
    @ParameterizedTest(name = "over TCP: {0}")
    @ValueSource(booleans = {false, true})
    void inTheStandardsOrderOfChecks(boolean tcp) throws Exception {
        start("{id: sip:fire@lmr.example, " + RIDGE + "}, {id: sip:ems@lmr.example}");
        Script noAid = serverCalls("sip:ems@lmr.example").with("server", "sip:cf@none.example");
        Script notMcptt = noAid.with("accept-contact", "");
        Script noCodec = notMcptt.with("codec", "G729/8000");

        assertThat(refused(noCodec, 488, tcp).warnings()).isEmpty();
        assertThat(refused(notMcptt, 403, tcp).warnings()).isEmpty();
        assertThat(refused(noAid, 403, tcp).warnings()).containsExactly(128);
        refused(serverCalls("sip:ems@lmr.example"), 480, tcp);
        refused(serverCalls("sip:nobody@lmr.example"), 404, tcp);
        assertThat(refused(noAid.with("info", about("sip:nobody@lmr.example", CHIEF)), 403, tcp)
                        .warnings())
                .containsExactly(128);

        play(serverCalls(FIRE)).await("200 INVITE");
        assertThat(refused(noCodec, 500, tcp).header("Retry-After")).matches("\\d+");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sip:cf@elsewhere.example", "sip:cf@unknown.example"})
    void whenItsIdentityIsNotBelieved(String identity) throws Exception {
        startWithFire(RIDGE);

        assertThat(refused(serverCalls(FIRE).with("server", identity), 403).warnings())
                .containsExactly(128);
    }

    @Test
    void whileTheStationIsNotLinked() throws Exception {
        startWithFire(RIDGE);
        station.dropLink();
        restartWithoutWaiting();

        refused(serverCalls(FIRE), 480);

        station.restoreLink();
        awaitLink();
        play(serverCalls(FIRE)).hangUp();
    }

    @Test
    void withTheReasonWhenItsInviteIsMalformed() throws Exception {
        startWithFire(RIDGE);

        assertThat(refused(serverCalls(FIRE).with("other", "not a description"), 400)
                        .text())
                .contains("SDP");
        assertThat(refused(serverCalls(FIRE).with("info", "<unclosed>"), 400).text())
                .contains("XML");
        assertThat(refused(serverCalls(FIRE).with("contact", "Contact: <sip:"), 400)
                        .startLine())
                .contains("Contact");
        play(serverCalls(FIRE)).hangUp();
    }

    @Test
    void whenItsXmlHasADtdWhichIsNeverFetched() throws Exception {
        startWithFire(RIDGE);
        try (ServerSocket dtdHost = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String external = "<!DOCTYPE mcpttinfo SYSTEM \"http://127.0.0.1:" + dtdHost.getLocalPort() + "/a.dtd\">";
            String internal = "<!DOCTYPE mcpttinfo \\x5B<!ENTITY group \"" + FIRE + "\">\\x5D>";

            assertThat(refused(serverCalls(FIRE).with("doctype", external), 400).text())
                    .containsAnyOf("DTD", "DOCTYPE");
            assertThat(refused(serverCalls("&group;").with("doctype", internal), 400)
                            .text())
                    .containsAnyOf("DTD", "DOCTYPE");

            dtdHost.setSoTimeout(1);
            assertThatThrownBy(dtdHost::accept).isInstanceOf(SocketTimeoutException.class);
        }
    }
}
