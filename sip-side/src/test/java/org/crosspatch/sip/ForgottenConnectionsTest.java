package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The peer under test is on TCP. The rig's own is on UDP, so that letting time pass puts nothing on the connection. */
class ForgottenConnectionsTest extends Rig {
    private Peer server;

    @BeforeEach
    void connect() throws IOException {
        server = newPeer(Transport.TCP);
        side.send(Request.Method.MESSAGE, server.destination(), Content.EMPTY, core::onResponse);
    }

    @Test
    void anIdleConnectionIsPingedAndKeptThoughThePeerNeverPongs() {
        answerTheFirstRequest();
        advance(25);
        assertThat(List.of(nextByte(), nextByte(), nextByte(), nextByte())).containsExactly(13, 10, 13, 10);

        advance(300);
        assertThat(monitor.count("connections_dropped")).isZero();
    }

    @Test
    void aPeerThatStopsPongingLosesItsConnection() {
        answerTheFirstRequest();
        advance(25);
        nextByte();
        server.send(new RawMessage("\r\n" + server.request("OPTIONS").raw()));
        server.expect(200);
        advance(34);
        assertThat(monitor.count("connections_dropped")).isZero();

        advance(1);
        assertThat(monitor.count("connections_dropped")).isOne();
    }

    @Test
    void aCallIntoAForgottenConnectionIsSentAgainOnANewOne() {
        answerTheFirstRequest();
        side.invite(server.destination(), CALL, core);
        server.expect("INVITE");
        advance(1.5);
        server.send(server.response(server.expect("INVITE"), 200).offering(Examples.SDP));

        assertThat(core.nextStatus()).isEqualTo(200);
        assertThat(monitor.count("connections_dropped")).isOne();
    }

    @Test
    void aConnectionOnWhichARequestTimedOutIsClosed() {
        server.expect("MESSAGE");
        advance(33);

        core.nextNoAnswer(408);
        assertThat(monitor.count("connections_dropped")).isOne();
    }

    private void answerTheFirstRequest() {
        server.send(server.response(server.expect("MESSAGE"), 200));
        assertThat(core.nextStatus()).isEqualTo(200);
    }

    private int nextByte() {
        return take(server.keepAliveBytes);
    }
}
