package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.network.SipAddress.Transport;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Registration;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Presence;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RegisteringTest extends Rig {
    private static final McpttId GATEWAY = new McpttId("sip:gateway@mc.example");

    private Peer second;
    private SipDestination county;
    private Registration registration;

    @BeforeEach
    void register() throws IOException {
        second = newPeer(Transport.UDP);
        county = reach(
                new SipAccess(List.of(peer.address(), second.address()), List.of(), List.of(), null, true),
                Duration.ZERO);
        registration = side.register("mc.example", GATEWAY, core::onResponse);
    }

    @Test
    void itIsRenewedAtHalfOfWhatIsGrantedToItsOwnContact() {
        RawMessage first = peer.expect("REGISTER");
        peer.send(peer.response(first, 200)
                .without("Contact")
                .with("Contact: <sip:other@192.0.2.1>;expires=2, " + first.header("Contact") + ";expires=40"));
        assertThat(first.firstLine()).isEqualTo("REGISTER sip:mc.example SIP/2.0");
        assertThat(first.header("To")).isEqualTo("<sip:gateway@mc.example>");
        assertThat(first.header("Contact")).startsWith("<sip:gateway@127.0.0.1").contains("+g.3gpp.mcptt");

        advance(19);
        advance(1);
        RawMessage renewal = peer.expect("REGISTER");
        assertThat(renewal.header("Call-ID")).isEqualTo(first.header("Call-ID"));
        assertThat(renewal.sequence()).isEqualTo("2");
    }

    @Test
    void a423IsObeyedAndARefusalIsTriedAgainAfterAMinute() {
        peer.send(peer.response(peer.expect("REGISTER"), 423).with("Min-Expires: 600000"));
        RawMessage longer = peer.expect("REGISTER");
        peer.send(peer.response(longer, 403));
        assertThat(longer.header("Expires")).isEqualTo("600000");
        assertThat(core.nextStatus()).isEqualTo(403);

        advance(59);
        advance(1);
        peer.expect("REGISTER");
    }

    @Test
    void requestsAreTheClientsAndFollowTheServiceRoute() {
        peer.send(peer.response(peer.expect("REGISTER"), 200).with("Service-Route: <sip:orig@scscf.mc.example;lr>"));
        core.nextStatus();

        side.send(
                Request.Method.PUBLISH,
                county,
                Content.of(new Part.AutomaticAnswer("urn:uuid:1"), new Part.EntityTag("t1")),
                core::onResponse);
        RawMessage publish = peer.expect("PUBLISH");
        peer.send(peer.response(publish, 200).with("SIP-ETag: t2"));

        assertThat(publish.header("Route")).isEqualTo("<sip:orig@scscf.mc.example;lr>");
        assertThat(publish.header("From")).startsWith("<sip:gateway@mc.example>");
        assertThat(publish.header("P-Preferred-Identity")).isEqualTo("<sip:gateway@mc.example>");
        assertThat(publish.header("Event")).isEqualTo("poc-settings");
        assertThat(publish.header("SIP-If-Match")).isEqualTo("t1");
        assertThat(publish.body()).contains("<entity id=\"urn:uuid:1\">", "<answer-mode>automatic</answer-mode>");
        assertThat(core.next(Response.class).content().parts()).contains(new Part.EntityTag("t2"));
    }

    @Test
    void aClientsPidfHasItsTupleAndSoHasAWithdrawal() {
        peer.send(peer.response(peer.expect("REGISTER"), 200));
        Presence.Affiliation merged = new Presence.Affiliation(Examples.MERGED, GATEWAY, "urn:uuid:1");

        assertThat(published(new Presence(GATEWAY, List.of(merged), "1")))
                .contains(
                        "entity=\"sip:gateway@mc.example\"",
                        "<tuple id=\"urn:uuid:1\">",
                        "group=\"sip:tgi-7@mc.example\"")
                .doesNotContain("client=");
        assertThat(published(new Presence(Examples.MERGED.uri(), List.of(), "2", GATEWAY.uri())))
                .contains("<tuple id=\"sip:gateway@mc.example\">", "<status")
                .doesNotContain(":affiliation");
    }

    @Test
    void itMovesToTheNextServerWhenItsOwnFailsAndIsWithdrawnThere() {
        peer.send(peer.response(peer.expect("REGISTER"), 200));
        core.nextStatus();
        side.send(Request.Method.MESSAGE, county, Content.EMPTY, core::onResponse);
        peer.send(peer.response(peer.expect("MESSAGE"), 503));
        second.expect("MESSAGE");
        second.send(second.response(second.expect("REGISTER"), 200));
        assertThat(core.nextStatus()).isEqualTo(200);

        reach(SipAccess.direct(peer.address()), Duration.ZERO);
        registration.cancel();
        assertThat(second.expect("REGISTER").header("Expires")).isEqualTo("0");
    }

    private String published(Presence presence) {
        side.send(Request.Method.PUBLISH, county, Content.of(presence), core::onResponse);
        return peer.expect("PUBLISH").body();
    }
}
