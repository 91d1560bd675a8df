package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.SipDestination;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FailingOverTest extends Rig {
    private Peer second;
    private SipDestination county;

    @BeforeEach
    void twoServers() throws IOException {
        second = newPeer(Transport.UDP);
        county = reach(SipAccess.direct(peer.address(), second.address()), Duration.ZERO);
    }

    @Test
    void a503GoesToTheNextServerWhichKeepsTheDialog() {
        Dialog call = side.invite(county, CALL, core);
        RawMessage first = peer.expect("INVITE");
        peer.send(peer.response(first, 503));
        peer.expect("ACK");
        RawMessage again = second.expect("INVITE");
        second.send(second.response(again, 200)
                .replace(second.contact(), "sip:as@ims.invalid")
                .offering(Examples.SDP));

        assertThat(again.header("Call-ID")).isEqualTo(first.header("Call-ID"));
        assertThat(again.header("Via")).isNotEqualTo(first.header("Via"));
        assertThat(core.nextStatus()).isEqualTo(200);
        second.expect("ACK");
        call.release();
        second.expect("BYE");
        assertThat(monitor.count("requests_failed_over")).isOne();
    }

    @Test
    void aSilentServerCostsOneRequestOneSecondAndIsAnAlarm() {
        callPastTheSilentServer();

        advance(3);
        assertThat(monitor.alarms.get("next hop of county"))
                .contains(peer.address() + " did not answer", "go through " + second.address());
        side.invite(county, CALL, core);
        second.expect("INVITE");
        assertNothingSent();
    }

    @Test
    void aSlowServerThatAlsoAnswersIsHungUpOn() {
        RawMessage slow = callPastTheSilentServer();

        peer.send(peer.response(slow, 200).replace("tag=peer", "tag=slow").offering(Examples.SDP));

        peer.expect("ACK");
        peer.expect("BYE");
        assertThat(core.events).isEmpty();
    }

    @Test
    void aSlowServerThatRingsLateIsCancelled() {
        peer.send(peer.response(callPastTheSilentServer(), 100));

        peer.expect("CANCEL");
    }

    @Test
    void whenBothLeadToOneServerTheCopyThatArrivedFirstWins() {
        RawMessage slow = inviteUnanswered();
        second.send(second.response(second.expect("INVITE"), 482));
        second.expect("ACK");
        peer.send(peer.response(slow, 200).offering(Examples.SDP));

        assertThat(core.nextStatus()).isEqualTo(200);
    }

    @Test
    void aServerThatIsTryingOrRefusesIsNotPassedOver() {
        side.invite(county, CALL, core);
        RawMessage invite = peer.expect("INVITE");
        peer.send(peer.response(invite, 100));
        advance(10);
        peer.send(peer.response(invite, 403));

        assertThat(core.nextFinalStatus()).isEqualTo(403);
        assertThat(second.drain()).isEmpty();
    }

    @Test
    void aReleasedCallGoesNoFurther() {
        Dialog call = side.invite(county, CALL, core);
        peer.expect("INVITE");
        call.release();
        advance(2);

        assertThat(second.drain()).isEmpty();
    }

    @Test
    void theCoreHearsOfAFailureOnlyWhenAllHaveFailed() {
        SipAddress one = new SipAddress(Transport.TCP, "127.0.0.1", peer.port());
        SipAddress other = new SipAddress(Transport.TCP, "127.0.0.1", second.port());

        side.invite(reach(SipAccess.direct(one, other), Duration.ZERO), CALL, core);

        assertThat(core.nextNoAnswer(503)).contains(one + " cannot be reached", other + " cannot be reached");
        advance(10);
        assertThat(monitor.alarms).isEmpty();
    }

    @Test
    void probesFindADeadStandbyAndItsReturn() {
        reach(SipAccess.direct(peer.address(), second.address()), Duration.ofSeconds(10));
        peer.send(peer.response(peer.expect("OPTIONS"), 405));
        second.expect("OPTIONS");
        advance(6);
        assertThat(monitor.alarms.get("next hop of county")).contains(second.address() + " did not answer");

        second.drain();
        advance(4);
        peer.send(peer.response(peer.expect("OPTIONS"), 200));
        second.send(second.response(second.expect("OPTIONS"), 200));
        assertNothingSent();
        assertThat(monitor.alarms).isEmpty();
    }

    @Test
    void withoutProbesTheBestServerIsTriedAgainAfterItsRetryAfter() {
        send();
        peer.send(peer.response(peer.expect("MESSAGE"), 503).with("Retry-After: 120"));
        second.send(second.response(second.expect("MESSAGE"), 200));
        advance(119);
        send();
        second.send(second.response(second.expect("MESSAGE"), 200));
        advance(1);
        send();
        peer.send(peer.response(peer.expect("MESSAGE"), 200));

        assertNothingSent();
        assertThat(monitor.alarms).isEmpty();
    }

    private void send() {
        side.send(Request.Method.MESSAGE, county, Content.EMPTY, core::onResponse);
    }

    private RawMessage inviteUnanswered() {
        side.invite(county, CALL, core);
        RawMessage invite = peer.expect("INVITE");
        advance(1);
        peer.drain();
        return invite;
    }

    private RawMessage callPastTheSilentServer() {
        RawMessage unanswered = inviteUnanswered();
        second.send(second.response(second.expect("INVITE"), 200).offering(Examples.SDP));
        second.expect("ACK");
        assertThat(core.nextStatus()).isEqualTo(200);
        return unanswered;
    }
}
