package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.crosspatch.sip.protection.ProtectedHop;
import org.junit.jupiter.api.Test;

class SingleRequestsTest extends Rig {
    @Test
    void aRefreshAndARemovalReachTheCoreWithTheRememberedContent() {
        String first =
                accept(publish("4294967295").carrying(Examples.INFO_TYPE, Examples.INFO_XML), Part.Expires.FOREVER);
        String second = accept(publish("4294967295").with("SIP-If-Match: " + first), Part.Expires.FOREVER);
        accept(publish("0").with("SIP-If-Match: " + second), 0);

        for (String spent : List.of(first, second)) {
            peer.send(publish("0").with("SIP-If-Match: " + spent));
            peer.expect(412);
        }
        assertAllQuietAndGone();
    }

    @Test
    void aPublishOfNothingGets400() {
        peer.send(publish("0"));

        assertThat(peer.expect(400).firstLine()).contains("needs a body");
    }

    @Test
    void ourPublishIsForEverAndReadsTheMinimum() {
        side.send(
                Request.Method.PUBLISH,
                peer.destination(),
                Content.of(Examples.INFO, Examples.PRESENCE),
                core::onResponse);

        RawMessage publish = peer.expect("PUBLISH");
        peer.send(peer.response(publish, 423).with("Min-Expires: 4294967295"));

        assertThat(publish.raw().lines()).contains("Event: presence", "Expires: 4294967295");
        assertThat(core.next(Response.class).content().parts()).contains(new Part.MinExpires(Part.Expires.FOREVER));
    }

    @Test
    void aRepeatedMessageGetsTheSameAnswerAndIsHeardOnce() {
        RawMessage message = peer.send(peer.request("MESSAGE").carrying(Examples.INFO_TYPE, Examples.INFO_XML));
        peer.send(message);
        core.next(FakeCore.Asked.class).respond().accept(Response.of(200));
        RawMessage ok = peer.expect(200);
        peer.drain();

        peer.send(message);

        assertThat(peer.expect(200)).isEqualTo(ok);
        assertAllQuietAndGone();
    }

    @Test
    void aDatagramOf30KilobytesArrivesWhole() {
        peer.send(peer.request("MESSAGE")
                .carrying(
                        Examples.INFO_TYPE,
                        Examples.INFO_XML.replace("<mcptt-Params>", "<mcptt-Params>" + " ".repeat(30_000))));

        assertThat(core.next(FakeCore.Asked.class).request().content().info()).isEqualTo(Examples.INFO);
    }

    @Test
    void anOptionsWithAnInfoBodyIsTheCoresToAnswer() {
        peer.send(peer.request("OPTIONS").carrying(Examples.INFO_TYPE, Examples.INFO_XML));

        FakeCore.Asked asked = core.next(FakeCore.Asked.class);
        asked.respond().accept(Response.of(200, Warning.MAY_INITIATE_TEMPORARY));

        assertThat(asked.method()).isEqualTo(Request.Method.OPTIONS);
        assertThat(peer.expect(200).header("Warning")).contains("\"147 ");
    }

    @Test
    void anUnansweredMessageIsRepeatedAndEndsIn408() {
        side.send(Request.Method.MESSAGE, peer.destination(), Content.of(Examples.INFO), core::onResponse);
        RawMessage message = peer.expect("MESSAGE");

        advance(32);

        assertThat(core.nextStatus()).isEqualTo(408);
        assertThat(peer.drain()).hasSize(10).containsOnly(message);
    }

    @Test
    void aPeersOwn503IsNotTakenForSilence() {
        side.send(Request.Method.MESSAGE, peer.destination(), Content.of(Examples.INFO), core::onResponse);

        peer.send(peer.response(peer.expect("MESSAGE"), 503));

        assertThat(core.next(Response.class).content().find(Part.NoAnswer.class))
                .isEmpty();
    }

    @Test
    void withoutAKeyForProtectedXmlARequestFailsAsOurOwnFaultButAProbeGoesOut() {
        side.reconfigure(SipConfig.of(side.addresses(), Examples.PSI)
                .withSystems(List.of(ProtectedHop.system("mc.example", Examples.ANA, true, true)))
                .withXmlKeys((system, sender, id) -> Optional.empty()));
        SipDestination to = new SipDestination(peer.destination().nextHop(), "sip:pf@mc.example", "mc.example");

        side.send(Request.Method.MESSAGE, to, Content.of(Examples.INFO), core::onResponse);
        assertThat(core.nextNoAnswer(500)).contains("the gateway could not send", "no valid key");

        side.send(Request.Method.OPTIONS, to, Content.EMPTY, core::onResponse);
        RawMessage probe = peer.expect("OPTIONS");
        peer.send(peer.response(probe, 200));

        assertThat(probe.header("Content-Length")).isEqualTo("0");
        assertThat(probe.headers("Accept-Contact")).isEmpty();
        assertThat(core.nextStatus()).isEqualTo(200);
    }

    @Test
    void aProbeThatFailsSaysWhyButIsNotCounted() {
        SipDestination refusing = new SipDestination(
                new SipAddress(SipAddress.Transport.TCP, "127.0.0.1", peer.port()), "sip:pf@mc.example");
        side.send(Request.Method.OPTIONS, refusing, Content.EMPTY, core::onResponse);
        assertThat(core.nextNoAnswer(503)).contains("refused");

        side.send(Request.Method.OPTIONS, peer.destination(), Content.EMPTY, core::onResponse);
        peer.expect("OPTIONS");
        advance(32);

        assertThat(core.nextNoAnswer(408)).contains("did not answer");
        assertThat(monitor.count("requests_undeliverable") + monitor.count("requests_timed_out"))
                .isZero();
    }

    private RawMessage publish(String expires) {
        return peer.request("PUBLISH").with("Event: presence", "Expires: " + expires);
    }

    private String accept(RawMessage publish, long seconds) {
        peer.send(publish);
        FakeCore.Asked asked = core.next(FakeCore.Asked.class);
        assertThat(asked.request().content().info()).isEqualTo(Examples.INFO);
        assertThat(asked.request().content().all(Part.Expires.class)).containsExactly(new Part.Expires(seconds));
        asked.respond().accept(Response.of(200));
        RawMessage ok = peer.expect(200);
        assertThat(ok.header("Expires")).isEqualTo(Long.toString(seconds));
        return ok.header("SIP-ETag");
    }
}
