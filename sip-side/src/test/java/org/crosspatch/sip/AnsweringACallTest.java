package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.junit.jupiter.api.Test;

class AnsweringACallTest extends Rig {
    @Test
    void theCoreLearnsWhoCallsFromWhereAndWithWhat() {
        peer.send(invite().replace("INVITE sip:iwf@lmr.example", "INVITE sip:iwf@lmr.example;gr=s%2042")
                .with("P-Asserted-Identity: \"Smith, A\" <sip:cf@MC.example>, <tel:+15551234>"));

        peer.expect(100);
        Request request = core.next(FakeCore.Invited.class).request();
        assertThat(request.source()).isEqualTo(Peer.LOOPBACK);
        assertThat(request.assertedIdentities())
                .map(McpttId::uri)
                .containsExactly("sip:cf@mc.example", "tel:+15551234");
        assertThat(request.session()).isEqualTo("s 42");
        assertThat(request.content().parts())
                .containsExactly(new Part.PeerContact(peer.contact(), false), Examples.media(41_000));
    }

    @Test
    void theResponsesCarryTheHeadersOfANonControllingFunction() {
        peer.send(invite().with("Supported: timer", "Session-Expires: 1800"));
        IncomingDialog dialog = core.next(FakeCore.Invited.class).dialog();

        dialog.respond(Response.of(183, new Part.OwnContact("s1", false), Part.Flag.UNCONFIRMED));
        RawMessage progress = peer.expect(183);
        dialog.respond(Response.of(200, Examples.INFO, Examples.media(40_000), Warning.REGROUPED));
        RawMessage ok = peer.expect(200);

        assertThat(progress.body()).isEmpty();
        assertThat(progress.header("P-Answer-State")).isEqualTo("Unconfirmed");
        assertThat(List.of(progress, ok)).allSatisfy(response -> {
            assertThat(response.header("To")).isEqualTo(progress.header("To")).contains(";tag=");
            assertThat(response.header("P-Asserted-Identity")).isEqualTo("<sip:iwf@lmr.example>");
            assertThat(response.header("Supported")).isEqualTo("tdialog");
            assertThat(response.header("Contact"))
                    .isEqualTo("<sip:iwf@127.0.0.1:" + port(transport()) + ";transport="
                            + transport().name().toLowerCase(Locale.ROOT)
                            + ";gr=s1>;+g.3gpp.mcptt;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\"");
        });
        assertThat(ok.header("Session-Expires")).isEqualTo("1800;refresher=uac");
        assertThat(ok.header("Require")).isEqualTo("timer");
        assertThat(ok.header("Warning")).isEqualTo("399 lmr.example \"148 MCPTT group is regrouped\"");
        assertThat(ok.lines("Content-Type"))
                .containsExactly("Content-Type: application/sdp", "Content-Type: " + Examples.INFO_TYPE);
    }

    @Test
    void aFocusSaysSo() {
        RawMessage ok = incoming(invite()).fromGateway();

        assertThat(ok.header("Contact")).endsWith(";isfocus");
        assertThat(ok.header("Supported")).isEqualTo("tdialog, norefersub, explicitsub, nosub");
    }

    @Test
    void the200IsRepeatedUntilItsAck() {
        RawMessage ok = answered(invite()).fromGateway();

        advance(1.5);
        assertThat(peer.drain()).containsExactly(ok, ok);
        peer.send(peer.within(ok, "ACK", 1));
        core.next(FakeCore.Acknowledged.class);
        advance(60);

        assertNothingSent();
        assertThat(side.liveDialogs()).isOne();
    }

    @Test
    void withoutAnAckTheCallEndsWithBye() {
        answered(invite());

        advance(31.9);
        assertThat(peer.drain()).hasSize(10).allMatch(text -> text.firstLine().equals("SIP/2.0 200 OK"));
        advance(0.1);

        peer.expect("BYE");
        assertThat(core.next(FakeCore.Lost.class).reason()).contains("never acknowledged");
        assertAllQuietAndGone();
    }

    @Test
    void aRepeatedInviteIsNoSecondCall() {
        RawMessage invite = invite();
        RawMessage ok = incoming(invite).fromGateway();

        advance(10);
        peer.send(invite);
        peer.send(peer.within(ok, "BYE", 2));

        assertThat(peer.expect(200).header("CSeq")).isEqualTo("2 BYE");
        core.next(FakeCore.Ended.class);
        assertAllQuietAndGone();
    }

    @Test
    void aCancelGets200AndItsInvite487() {
        RawMessage invite = peer.send(invite());
        IncomingDialog dialog = core.next(FakeCore.Invited.class).dialog();

        peer.send(Peer.sibling(invite, "CANCEL", invite.header("To")));
        assertThat(peer.expect(200).header("CSeq")).isEqualTo("1 CANCEL");
        peer.send(Peer.sibling(invite, "ACK", peer.expect(487).header("To")));
        core.next(FakeCore.Ended.class);
        dialog.respond(OK);

        advance(40);
        assertAllQuietAndGone();
    }

    @Test
    void aCancelThatCrossesThe200ChangesNothing() {
        RawMessage invite = invite();
        RawMessage ok = answered(invite).fromGateway();

        peer.send(Peer.sibling(invite, "CANCEL", invite.header("To")));
        assertThat(peer.expect(200).header("CSeq")).isEqualTo("1 CANCEL");
        peer.send(peer.within(ok, "ACK", 1));

        core.next(FakeCore.Acknowledged.class);
        assertThat(side.liveDialogs()).isOne();
    }

    @Test
    void aByeBeforeTheAckEndsTheCallAndItsRepeats() {
        RawMessage ok = answered(invite()).fromGateway();

        peer.send(peer.within(ok, "BYE", 2));
        peer.expect(200);
        core.next(FakeCore.Ended.class);

        advance(40);
        assertAllQuietAndGone();
    }

    @Test
    void ourByeWaitsForTheAck() {
        Up call = answered(invite());

        call.dialog().release();
        assertNothingSent();
        peer.send(peer.within(call.fromGateway(), "ACK", 1));

        RawMessage bye = peer.expect("BYE");
        assertThat(bye.firstLine()).isEqualTo("BYE " + peer.contact() + " SIP/2.0");
        assertThat(bye.header("From")).isEqualTo(call.fromGateway().header("To"));
        assertAllQuietAndGone();
    }

    @Test
    void releasedBeforeItsAnswerItGets480() {
        peer.send(invite());

        core.next(FakeCore.Invited.class).dialog().release();

        peer.expect(480);
        assertAllQuietAndGone();
    }

    @Test
    void anInviteThatTheCoreForgetsIsStillAnswered() {
        peer.send(invite());
        peer.expect(100);
        core.next(FakeCore.Invited.class);

        advance(180);

        peer.expect(480);
        core.next(FakeCore.Ended.class);
        peer.drain();
        assertAllQuietAndGone();
    }

    @Test
    void anInfoIsNoAck() {
        RawMessage ok = answered(invite()).fromGateway();
        peer.send(peer.within(ok, "INFO", 2).carrying(Examples.INFO_TYPE, Examples.INFO_XML));
        peer.expect(200);

        advance(0.5);

        assertThat(peer.expect(200)).isEqualTo(ok);
    }

    @Test
    void anAckWithTheInvitesBranchCounts() {
        RawMessage invite = invite();
        RawMessage ok = answered(invite).fromGateway();

        peer.send(Peer.sibling(invite, "ACK", ok.header("To")));

        core.next(FakeCore.Acknowledged.class);
    }

    @Test
    void anInfoWaitsForTheAckAndNamesItsPackage() {
        Up call = answered(invite());

        call.dialog().info(Content.of(Examples.INFO, Examples.FLOOR_REPORT));
        call.dialog().info(Content.of(Examples.INFO));
        assertNothingSent();
        peer.send(peer.within(call.fromGateway(), "ACK", 1));

        RawMessage report = peer.expect("INFO");
        assertThat(report.header("Info-Package")).isEqualTo("g.3gpp.mcptt-floor-request");
        assertThat(report.body()).contains("floor-request+xml\r\nContent-Disposition: Info-Package\r\n");
        peer.send(peer.response(report, 200));
        assertThat(peer.expect("INFO").header("Info-Package")).isEqualTo("g.3gpp.mcptt-info");
    }

    @Test
    void anInfoIsAnsweredByItsPackage() {
        RawMessage ok = incoming(invite()).fromGateway();

        peer.send(peer.within(ok, "INFO", 2).with("Info-Package: other"));
        assertThat(peer.expect(469).header("Recv-Info"))
                .isEqualTo(ok.header("Recv-Info"))
                .contains("g.3gpp.mcptt-floor-request");
        peer.send(peer.within(ok, "INFO", 3)
                .with("Info-Package: g.3gpp.mcptt-info")
                .carrying(Examples.INFO_TYPE, Examples.INFO_XML));

        peer.expect(200);
        assertThat(core.next(FakeCore.Informed.class).content().info()).isEqualTo(Examples.INFO);
    }

    @Test
    void oneInviteOnTwoBranchesIsOneCall() {
        RawMessage invite = invite();
        RawMessage ok = incoming(invite).fromGateway();

        RawMessage copy = peer.send(invite.replace("branch=z9hG4bK-", "branch=z9hG4bK-other-"));
        peer.send(Peer.sibling(copy, "ACK", peer.expect(482).header("To")));
        assertThat(side.liveDialogs()).isOne();

        peer.send(peer.within(ok, "BYE", 2));
        peer.expect(200);
        core.next(FakeCore.Ended.class);
        assertAllQuietAndGone();
    }

    @Test
    void aRefusedInviteMayBeTriedAgainOnAnotherBranch() {
        RawMessage invite = peer.send(invite());
        core.next(FakeCore.Invited.class).dialog().respond(Response.of(500));
        peer.send(Peer.sibling(invite, "ACK", peer.expect(500).header("To")));

        assertThat(incoming(invite.replace("branch=z9hG4bK-", "branch=z9hG4bK-other-"))
                        .fromGateway()
                        .firstLine())
                .endsWith("200 OK");
    }

    @Test
    void requiredReliabilityRepeatsEachProvisionalResponseUntilItsPrack() {
        peer.send(invite().with("Require: 100rel"));
        IncomingDialog dialog = core.next(FakeCore.Invited.class).dialog();
        dialog.respond(Response.of(183, Examples.INFO));
        dialog.respond(Response.of(180));
        RawMessage progress = peer.expect(183);
        assertThat(progress.header("Require")).isEqualTo("100rel");
        long number = Long.parseLong(progress.header("RSeq"));
        advance(1.5);
        assertThat(peer.drain()).containsExactly(progress, progress);

        peer.send(peer.within(progress, "PRACK", 2).with("RAck: " + (number + 1) + " 1 INVITE"));
        peer.expect(481);
        peer.send(peer.within(progress, "PRACK", 3).with("RAck: " + number + " 1 INVITE"));
        assertThat(peer.expect(180).header("RSeq")).isEqualTo(Long.toString(number + 1));
        assertThat(peer.expect(200).header("CSeq")).isEqualTo("3 PRACK");

        dialog.respond(OK);
        peer.send(peer.within(peer.expect(200), "ACK", 1));
        core.next(FakeCore.Acknowledged.class);
        peer.send(peer.within(progress, "PRACK", 4).with("RAck: " + (number + 1) + " 1 INVITE"));
        assertThat(peer.expect(200).header("CSeq")).isEqualTo("4 PRACK");
        advance(40);
        assertNothingSent();
    }

    @Test
    void aBrokenPartThatTheCallCanDoWithoutIsLeftOut() {
        String optional = "\r\nContent-Disposition: render;handling=optional";
        for (String type :
                List.of("application/conference-info+xml" + optional, "application/vnd.3gpp.mcptt-location-info+xml")) {
            peer.send(withBrokenPart(type));
            assertThat(core.next(FakeCore.Invited.class).request().content().info())
                    .isEqualTo(Examples.INFO);
        }
        for (String type : List.of("application/conference-info+xml", Examples.INFO_TYPE + optional)) {
            peer.send(withBrokenPart(type));
            peer.expect(400);
        }
    }

    private RawMessage withBrokenPart(String type) {
        return peer.request("INVITE")
                .carrying(
                        "multipart/mixed;boundary=b",
                        "--b\r\nContent-Type: application/sdp\r\n\r\n" + Examples.SDP
                                + "\r\n--b\r\nContent-Type: " + Examples.INFO_TYPE + "\r\n\r\n" + Examples.INFO_XML
                                + "\r\n--b\r\nContent-Type: " + type + "\r\n\r\n<broken\r\n--b--\r\n");
    }
}
