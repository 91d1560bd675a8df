package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.SipDestination;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutingTest extends Rig {
    @Test
    void asCalleeWeEchoTheRecordedRouteAndFollowIt() throws IOException {
        Peer proxy = newPeer(Transport.UDP);
        List<String> route = List.of("<sip:127.0.0.1:" + proxy.port() + ";lr>", "<sip:far.example;lr>");
        Up call = incoming(invite().with("Record-Route: " + String.join(", ", route)));

        call.dialog().release();

        assertThat(call.fromGateway().header("Record-Route")).isEqualTo(String.join(", ", route));
        RawMessage bye = proxy.expect("BYE");
        assertThat(bye.headers("Route")).isEqualTo(route);
        assertThat(bye.firstLine()).contains(peer.contact());
    }

    @Test
    void asCallerWeFollowItInReverse() {
        String near = "<sip:127.0.0.1:" + peer.port() + ";lr=on;ftag=x>";

        outgoing(ok -> ok.with("Record-Route: <sip:far.example;lr>", "Record-Route: " + near))
                .dialog()
                .release();

        assertThat(peer.expect("BYE").headers("Route")).containsExactly(near, "<sip:far.example;lr>");
    }

    @Test
    void aStrictRouterBecomesTheRequestUri() {
        String router = "sip:127.0.0.1:" + peer.port();

        incoming(invite().with("Record-Route: <" + router + ">")).dialog().release();

        RawMessage bye = peer.expect("BYE");
        assertThat(bye.firstLine()).isEqualTo("BYE " + router + " SIP/2.0");
        assertThat(bye.header("Route")).isEqualTo("<" + peer.contact() + ">");
    }

    @ParameterizedTest
    @ValueSource(strings = {"sip:as@ims.invalid", "sip:as@127.0.0.1", "sip:as@127.0.0.1;transport=tls"})
    void aContactThatSaysTooLittleIsReachedThroughTheNeighbour(String contact) {
        incoming(invite().replace(peer.contact(), contact)).dialog().release();

        assertThat(peer.expect("BYE").firstLine()).isEqualTo("BYE " + contact + " SIP/2.0");
    }

    @Test
    void aNewContactInAReinviteIsFollowed() throws IOException {
        Peer moved = newPeer(Transport.UDP);
        Up call = incoming(invite());
        peer.send(peer.within(call.fromGateway(), "INVITE", 2)
                .replace(peer.contact(), moved.contact())
                .offering(Examples.SDP));
        core.next(FakeCore.Reinvited.class).respond().accept(OK);

        call.dialog().release();

        moved.expect("BYE");
    }

    @Test
    void aResponseGoesToTheViasPortUnlessItSaysRport() throws IOException {
        Peer listener = newPeer(Transport.UDP);

        peer.send(listener.request("OPTIONS"));
        listener.expect(200);
        peer.send(listener.request("OPTIONS").replace(";branch", ";rport;branch"));

        assertThat(peer.expect(200).header("Via")).contains(";rport=" + peer.port(), ";received=127.0.0.1");
    }

    @Test
    void aLargeRequestGoesByUdpIfThePeerHasNoTcp() {
        side.send(Request.Method.MESSAGE, peer.destination(), Content.of(Examples.fullInfo()), core::onResponse);

        RawMessage message = peer.expect("MESSAGE");
        peer.send(peer.response(message, 200));

        assertThat(message.raw().length()).isGreaterThan(1300);
        assertThat(message.header("Via")).startsWith("SIP/2.0/UDP");
        assertThat(core.nextStatus()).isEqualTo(200);
    }

    @Test
    void aLargeRequestGoesByTcpIfThePeerHasIt() throws IOException {
        Peer both = newPeer(Transport.TCP);
        SipDestination byUdp =
                new SipDestination(new SipAddress(Transport.UDP, "127.0.0.1", both.port()), "sip:pf@mc.example");
        // Connected first, so that the short trial cannot run out on a starved machine.
        side.send(Request.Method.MESSAGE, both.destination(), Content.EMPTY, core::onResponse);
        both.expect("MESSAGE");
        side.send(Request.Method.MESSAGE, byUdp, Content.of(Examples.fullInfo()), core::onResponse);

        assertThat(both.expect("MESSAGE").header("Via")).startsWith("SIP/2.0/TCP");
    }

    @Test
    void theNextHopMayBeAName() {
        side.send(
                Request.Method.MESSAGE,
                new SipDestination(new SipAddress(Transport.UDP, "localhost", peer.port()), "sip:pf@mc.example"),
                Content.EMPTY,
                core::onResponse);

        peer.expect("MESSAGE");
    }

    @Test
    void aNextHopThatRefusesTheConnectionMeans503() {
        side.invite(
                new SipDestination(new SipAddress(Transport.TCP, "127.0.0.1", peer.port()), "sip:pf@mc.example"),
                CALL,
                core);

        assertThat(core.nextNoAnswer(503)).contains(peer.port() + " cannot be reached", "refused");
        assertThat(monitor.count("requests_undeliverable")).isOne();
        assertAllQuietAndGone();
    }
}
