package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.sip.stack.transport.Transports;
import org.junit.jupiter.api.Test;

class TcpLimitsTest extends Rig {
    @Override
    Transport transport() {
        return Transport.TCP;
    }

    @Test
    void messagesAreFoundHoweverTheStreamIsCut() {
        String two = "\r\n" + invite().raw() + peer.request("MESSAGE").raw();

        two.chars().forEach(character -> peer.send(new RawMessage(Character.toString(character))));

        core.next(FakeCore.Invited.class);
        core.next(FakeCore.Asked.class);
    }

    @Test
    void anOversizedMessageGets513() {
        peer.send(peer.request("MESSAGE")
                .replace("Content-Length: 0", "Content-Length: " + Transports.MAX_MESSAGE_BYTES));

        peer.expect(513);
    }

    @Test
    void aMalformedRequestGets400AndTheConnectionServesOn() {
        peer.send(invite().replace("CSeq: 1", "CSeq: x"));

        peer.expect(400);
        assertAllQuietAndGone();
    }

    @Test
    void aRequestOnAConnectionThatClosesGetsOneMoreTry() throws IOException {
        side.send(Request.Method.MESSAGE, peer.destination(), Content.EMPTY, core::onResponse);
        RawMessage first = peer.expect("MESSAGE");

        peer.hangUpConnection();
        assertThat(peer.expect("MESSAGE")).isEqualTo(first);
        peer.hangUpConnection();

        assertThat(core.nextStatus()).isEqualTo(503);
    }

    @Test
    void aPeerThatDoesNotReadIsDroppedAndHoldsUpNobody() throws IOException {
        try (ServerSocket deaf = new ServerSocket(0, 0, Peer.LOOPBACK)) {
            SipDestination stalled = new SipDestination(
                    new SipAddress(Transport.TCP, "127.0.0.1", deaf.getLocalPort()), "sip:pf@mc.example");
            Content large = Content.of(new Part.Location("x".repeat(200_000)));

            for (int i = 0; i < 100; i++) {
                side.send(Request.Method.MESSAGE, stalled, large, core::onResponse);
                assertNothingSent();
            }

            assertThat(core.nextStatus()).isEqualTo(503);
            assertThat(monitor.count("connections_dropped")).isPositive();
        }
    }

    @Test
    void oneHostGetsOnlySoManyConnections() throws IOException {
        List<Socket> sockets = new ArrayList<>();
        try {
            while (sockets.size() <= Transports.MAX_CONNECTIONS_PER_PEER) {
                sockets.add(new Socket(Peer.LOOPBACK, port(Transport.TCP)));
            }
            Socket tooMany = sockets.get(Transports.MAX_CONNECTIONS_PER_PEER);
            tooMany.setSoTimeout(60_000);

            assertThat(tooMany.getInputStream().read()).isEqualTo(-1);
        } finally {
            for (Socket socket : sockets) {
                socket.close();
            }
        }
    }
}
