package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.Part;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusingBadRequestsTest extends Rig {
    @Test
    void aPlainOptionsIsAnsweredWithoutTheCore() {
        peer.send(peer.request("OPTIONS"));

        RawMessage ok = peer.expect(200);
        assertThat(ok.header("Allow")).contains("INVITE", "PUBLISH");
        assertThat(ok.header("Accept")).contains("application/sdp", Examples.INFO_TYPE);
        assertThat(ok.header("Supported")).contains("timer");
        assertAllQuietAndGone();
    }

    @ParameterizedTest
    @CsvSource({
        "REGISTER, Subject: x, 405, Allow",
        "INVITE, Require: precondition, 420, Unsupported",
        "SUBSCRIBE, Event: dialog, 489, Allow-Events",
        "PUBLISH, Event: conference, 489, Allow-Events",
        "BYE, Subject: x, 481, Via",
        "CANCEL, Subject: x, 481, Via",
        "NOTIFY, Event: presence, 481, Via"
    })
    void whatWeDoNotDoGetsItsOwnStatus(String method, String header, int status, String explainedBy) {
        peer.send(peer.request(method).with(header));

        assertThat(peer.expect(status).header(explainedBy)).isNotEmpty();
        assertAllQuietAndGone();
    }

    @Test
    void anUnknownBodyGets415() {
        peer.send(peer.request("MESSAGE").carrying("text/plain", "hello"));

        assertThat(peer.expect(415).header("Accept")).contains(Examples.INFO_TYPE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "CSeq: 1 INVITE | CSeq: one INVITE | CSeq header is malformed",
                "CSeq: 1 INVITE | CSeq: 99999999999999999999 INVITE | CSeq header is malformed",
                "CSeq: 1 INVITE | CSeq: 1 BYE | CSeq header names another method",
                "From: <sip:cf@mc.example> | From: <sip:cf@ | From header is malformed",
                "Call-ID: | X-Call: | Call-ID header is missing",
                "Contact: | X-Contact: | Contact header is missing",
                "Content-Type: | Content-Type | no name and colon",
                "INVITE sip:iwf@lmr.example | INVITE <sip:iwf@lmr.example> | request line is malformed",
                "Content-Length: | Content-Length: 9 | Content-Length is not a number",
                "Content-Type: | X-Type: | no Content-Type",
                "application/sdp | multipart/mixed | names no boundary",
                "application/sdp | multipart/mixed;boundary=b | does not contain its boundary",
                "m=audio 41000 | m=audio 99999 | valid port",
            })
    void aMalformedInviteGets400WithTheReason(String good, String bad, String reason) {
        peer.send(invite().replace(good, bad));

        RawMessage refusal = peer.expect(400);
        assertThat(refusal.firstLine()).contains(reason);
        assertThat(refusal.header("Warning")).contains(reason);
        assertThat(monitor.count("messages_malformed")).isOne();
        assertAllQuietAndGone();
    }

    @Test
    void aTruncatedBodyGets400() {
        String whole = invite().raw();

        peer.send(new RawMessage(whole.substring(0, whole.length() - 10)));

        assertThat(peer.expect(400).firstLine()).contains("Content-Length is");
    }

    @Test
    void aDtdIsRefusedAndItsEntityNeverFetched() throws IOException {
        try (ServerSocketChannel trap = ServerSocketChannel.open()) {
            trap.bind(new InetSocketAddress(Peer.LOOPBACK, 0)).configureBlocking(false);
            String url = "http://127.0.0.1:" + trap.socket().getLocalPort() + "/";

            peer.send(peer.request("MESSAGE")
                    .carrying(
                            Examples.INFO_TYPE,
                            "<!DOCTYPE mcpttinfo SYSTEM '" + url + "' [<!ENTITY x SYSTEM '" + url
                                    + "'>]><mcpttinfo>&x;</mcpttinfo>"));

            assertThat(peer.expect(400).firstLine()).contains("DTD");
            assertThat(trap.accept()).isNull();
            assertAllQuietAndGone();
        }
    }

    @Test
    void garbageIsCountedAndTheCallGoesOn() {
        RawMessage ok = incoming(invite()).fromGateway();

        peer.send(new RawMessage("\u0001\u0002 rubbish"));
        peer.send(new RawMessage("\r\n\r\n"));
        peer.send(peer.within(ok, "OPTIONS", 2));

        peer.expect(200);
        assertThat(monitor.count("messages_malformed")).isOne();
    }

    @Test
    void aRefusedInviteIsRepeatedUntilItsAck() {
        RawMessage invite = peer.send(invite());
        core.next(FakeCore.Invited.class)
                .dialog()
                .respond(Response.of(500, new Part.RetryAfter(Duration.ofSeconds(7))));
        RawMessage refusal = peer.expect(500);

        advance(1.5);
        assertThat(peer.drain()).containsExactly(refusal, refusal);
        peer.send(Peer.sibling(invite, "ACK", refusal.header("To")));
        advance(40);

        assertThat(refusal.header("Retry-After")).isEqualTo("7");
        assertAllQuietAndGone();
    }

    @Test
    void aCoreThatIsStuckShedsAllButEmergencies() {
        CompletableFuture<Void> stuck = new CompletableFuture<>();
        controlLoop.execute(stuck::join);
        for (int i = 0; i < 4096; i++) {
            peer.send(peer.request("MESSAGE"));
            if (i % 50 == 0) {
                assertNothingSent();
            }
        }

        peer.send(invite());

        assertThat(peer.expect(503).header("Retry-After")).isEqualTo("5");

        peer.send(peer.request("MESSAGE").with("Resource-Priority: mcpttp.15"));
        assertNothingSent();
        stuck.complete(null);
    }
}
