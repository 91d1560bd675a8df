package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.SipDestination;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CarrierHeadersTest extends Rig {
    private static final String PROXY = "Proxy-Authenticate: Digest realm=\"edge\", nonce=\"1\", qop=\"auth\"";
    private static final String SERVER = "WWW-Authenticate: Digest realm=\"core\", nonce=\"2\", algorithm=SHA-256";

    private SipDestination county;

    @BeforeEach
    void behindACarrier() {
        county = reach(access("secret"), Duration.ZERO);
    }

    @Test
    void theRouteIsOnRequestsOutsideADialogOnly() {
        Dialog call = side.invite(county, CALL, core);
        RawMessage invite = peer.expect("INVITE");
        peer.send(peer.response(invite, 200).offering(Examples.SDP));
        peer.expect("ACK");
        call.release();
        RawMessage bye = peer.expect("BYE");

        assertThat(invite.headers("Route")).containsExactly("<sip:scscf.mc.example;lr;orig>");
        assertThat(bye.headers("Route")).isEmpty();
        assertThat(invite.header("P-Charging-Vector")).matches("icid-value=\\w+;orig-ioi=lmr.example");
    }

    @Test
    void aPeersChargingVectorIsAnswered() {
        Up call = incoming(invite().with(
                        "P-Charging-Vector: icid-value=\"Ab+3=\"; icid-generated-at=192.0.2.1; orig-ioi=mc.example"));

        assertThat(call.fromGateway().header("P-Charging-Vector"))
                .isEqualTo("icid-value=\"Ab+3=\";orig-ioi=mc.example;term-ioi=lmr.example");
    }

    @Test
    void thePublicAddressIsInViaAndContact() throws IOException {
        reach(
                Examples.county(access("secret"), Duration.ZERO),
                new SipConfig.Network(InetAddress.getByName("203.0.113.10"), List.of()));
        String own = "203.0.113.10:" + port(Transport.UDP);

        RawMessage invite = outgoing(ok -> ok).fromGateway();

        assertThat(invite.header("Via")).startsWith("SIP/2.0/UDP " + own + ";rport");
        assertThat(invite.header("Contact")).contains(own);
        assertThat(incoming(invite()).fromGateway().header("Contact")).contains(own);
    }

    @Test
    void aProxyAndAServerAreBothAnsweredAndTheAckRepeatsThat() {
        side.invite(county, CALL, core);
        challenge("INVITE", 407, PROXY);
        peer.expect("ACK");
        challenge("INVITE", 401, SERVER);
        peer.expect("ACK");
        RawMessage invite = peer.expect("INVITE");
        peer.send(peer.response(invite, 200).offering(Examples.SDP));
        RawMessage ack = peer.expect("ACK");

        assertThat(core.nextStatus()).isEqualTo(200);
        assertThat(invite.header("Proxy-Authorization")).contains("realm=\"edge\"", "nc=00000002");
        assertThat(invite.header("Authorization")).contains("realm=\"core\"", "algorithm=SHA-256");
        assertThat(invite.raw()).doesNotContain("secret");
        assertThat(ack.header("CSeq")).isEqualTo("3 ACK");
        assertThat(ack.header("Authorization")).isEqualTo(invite.header("Authorization"));
    }

    @Test
    void aStaleNonceIsNoRefusalButIsNotAnsweredForEver() {
        send();
        for (int round = 0; round < 5; round++) {
            challenge("MESSAGE", 407, PROXY + ", stale=true");
        }

        assertThat(core.nextStatus()).isEqualTo(407);
        assertNothingSent();
    }

    @Test
    void aRefusedPasswordIsAnAlarmUntilOneIsTaken() {
        send();
        challenge("MESSAGE", 407, PROXY);
        challenge("MESSAGE", 407, PROXY.replace("\"1\"", "\"3\""));
        assertThat(core.nextStatus()).isEqualTo(407);
        assertThat(monitor.alarms.get("login at county"))
                .contains("refuses the password of iwf", "under the system's login")
                .doesNotContain("secret");

        send();
        challenge("MESSAGE", 407, PROXY);
        peer.send(peer.response(peer.expect("MESSAGE"), 200));
        assertThat(core.nextStatus()).isEqualTo(200);
        assertThat(monitor.alarms).isEmpty();
    }

    @Test
    void aLoginThatNeedsASimCardIsNamed() {
        send();
        challenge("MESSAGE", 401, SERVER.replace("SHA-256", "AKAv1-MD5"));

        assertThat(core.nextStatus()).isEqualTo(401);
        assertThat(monitor.alarms.get("login at county")).contains("AKAv1-MD5");
        reach(access("changed"), Duration.ZERO);
        assertThat(monitor.alarms).isEmpty();
    }

    @Test
    void aProbeDoesNotUseUpLoginAttempts() {
        side.send(Request.Method.OPTIONS, county, Content.EMPTY, core::onResponse);
        challenge("OPTIONS", 407, PROXY);

        assertThat(core.nextStatus()).isEqualTo(407);
        assertNothingSent();
    }

    private SipAccess access(String password) {
        return new SipAccess(
                List.of(peer.address()),
                List.of("sip:scscf.mc.example;lr;orig"),
                List.of(),
                new SipAccess.Login("iwf", password),
                false);
    }

    private void send() {
        side.send(Request.Method.MESSAGE, county, Content.EMPTY, core::onResponse);
    }

    private void challenge(String method, int status, String header) {
        peer.send(peer.response(peer.expect(method), status).with(header));
    }
}
