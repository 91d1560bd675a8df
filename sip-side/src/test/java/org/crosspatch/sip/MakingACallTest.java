package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.signalling.part.Warning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MakingACallTest extends Rig {
    @Test
    void theInviteCarriesTheHeadersOfAFocus() {
        side.invite(
                peer.destination(),
                CALL.plusAll(List.of(
                        Examples.INFO,
                        new Part.ResourcePriority("mcpttp.15"),
                        new Part.PassedHeader("Answer-Mode", "Auto"))),
                core);

        RawMessage invite = peer.expect("INVITE");
        assertThat(invite.firstLine()).isEqualTo("INVITE sip:pf@mc.example SIP/2.0");
        assertThat(invite.header("Contact")).contains(";gr=s1>;+g.3gpp.mcptt;+g.3gpp.icsi-ref=", ";isfocus");
        assertThat(invite.headers("Accept-Contact"))
                .containsExactly(
                        "*;+g.3gpp.mcptt;require;explicit",
                        "*;+g.3gpp.icsi-ref=\"urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt\";require;explicit");
        assertThat(invite.raw().lines())
                .contains(
                        "Max-Forwards: 70",
                        "To: <sip:pf@mc.example>",
                        "P-Asserted-Identity: <sip:iwf@lmr.example>",
                        "P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt",
                        "Session-Expires: 1800",
                        "Resource-Priority: mcpttp.15",
                        "Answer-Mode: Auto");
        assertThat(invite.header("Supported")).contains("timer", "100rel");
    }

    @Test
    void aSilentPeerIsTriedEveryFourSecondsUntil408() {
        side.invite(peer.destination(), CALL, core);
        RawMessage invite = peer.expect("INVITE");

        advance(32);

        assertThat(core.nextNoAnswer(408)).endsWith(peer.port() + " did not answer");
        assertThat(peer.drain()).hasSize(10).containsOnly(invite);
        assertAllQuietAndGone();
    }

    @Test
    void aPeerThatRingsForEverIsCancelled() {
        side.invite(peer.destination(), CALL, core);
        peer.send(peer.response(peer.expect("INVITE"), 100));

        advance(180);

        peer.expect("CANCEL");
        assertThat(core.nextStatus()).isEqualTo(100);
        assertThat(core.nextNoAnswer(408)).contains("gave no final answer");
        assertAllQuietAndGone();
    }

    @Test
    void aRefusalIsAcknowledgedEachTimeAndReportedOnce() {
        side.invite(peer.destination(), CALL, core);
        RawMessage invite = peer.expect("INVITE");

        RawMessage refusal =
                peer.send(peer.response(invite, 403).with("Warning: 399 mc.example \"120 not affiliated\""));
        RawMessage ack = peer.expect("ACK");
        peer.send(refusal);

        assertThat(peer.expect("ACK")).isEqualTo(ack);
        assertThat(ack.header("Via").split(";"))
                .containsExactlyInAnyOrder(invite.header("Via").split(";"));
        assertThat(ack.header("To")).isEqualTo(refusal.header("To"));
        assertThat(core.next(Response.class).content().all(Warning.class))
                .containsExactly(new Warning(120, "not affiliated"));
        assertAllQuietAndGone();
    }

    @Test
    void aRepeated200GetsItsAckAgain() {
        RawMessage invite = outgoing(ok -> ok).fromGateway();

        advance(5);
        peer.send(peer.response(invite, 200));

        assertThat(peer.expect("ACK").header("CSeq")).isEqualTo("1 ACK");
        assertNothingSent();
        assertThat(core.events).isEmpty();
    }

    @Test
    void aSecondForkIsHungUpAndTheFirstKept() {
        RawMessage invite = outgoing(ok -> ok).fromGateway();

        peer.send(peer.response(invite, 200).replace("tag=peer", "tag=fork"));

        peer.expect("ACK");
        assertThat(peer.expect("BYE").header("To")).endsWith("tag=fork");
        assertThat(side.liveDialogs()).isOne();
    }

    @Test
    void aReliableProvisionalGetsOnePrackAndItsAnswerCounts() {
        side.invite(peer.destination(), CALL, core);
        RawMessage invite = peer.expect("INVITE");

        RawMessage progress = peer.send(peer.response(invite, 183)
                .with("Require: 100rel", "RSeq: 9", "P-Answer-State: Unconfirmed")
                .offering(Examples.SDP));
        RawMessage prack = peer.expect("PRACK");
        peer.send(progress);
        peer.send(peer.response(prack, 200));
        peer.send(peer.response(invite, 200));

        assertThat(prack.header("RAck")).isEqualTo("9 1 INVITE");
        assertThat(prack.header("CSeq")).isEqualTo("2 PRACK");
        assertThat(peer.expect("ACK").header("CSeq")).isEqualTo("1 ACK");
        assertThat(core.next(Response.class).content().parts()).contains(Part.Flag.UNCONFIRMED);
        Response ok = core.next(Response.class);
        assertThat(ok.status()).isEqualTo(200);
        assertThat(ok.content().parts()).contains(Examples.media(41_000));
    }

    @Test
    void anEarlyUpdateIsAnswered() {
        side.invite(peer.destination(), CALL, core);
        RawMessage invite = peer.expect("INVITE");
        peer.send(peer.response(invite, 183));

        peer.send(peer.within(invite, "UPDATE", 1).offering(Examples.SDP));

        assertThat(peer.expect(200).body()).isEqualTo(invite.body());
    }

    @Test
    void theCancelWaitsForAProvisionalResponse() {
        Dialog dialog = side.invite(peer.destination(), CALL, core);
        RawMessage invite = peer.expect("INVITE");

        dialog.release();
        assertNothingSent();
        peer.send(peer.response(invite, 180));
        RawMessage cancel = peer.expect("CANCEL");
        peer.send(peer.response(cancel, 200));
        peer.send(peer.response(invite, 487));

        assertThat(cancel.header("Via")).isEqualTo(invite.header("Via"));
        peer.expect("ACK");
        assertAllQuietAndGone();
    }

    @Test
    void a200ThatCrossesOurCancelGetsAckAndBye() {
        Dialog dialog = side.invite(peer.destination(), CALL, core);
        RawMessage invite = peer.expect("INVITE");
        peer.send(peer.response(invite, 100));
        dialog.release();
        peer.expect("CANCEL");

        peer.send(peer.response(invite, 200).offering(Examples.SDP));

        peer.expect("ACK");
        peer.expect("BYE");
        assertAllQuietAndGone();
    }

    @Test
    void aBrokenBodyInThe200LeavesTheCoreWithoutAnAnswer() {
        side.invite(peer.destination(), CALL, core);

        peer.send(peer.response(peer.expect("INVITE"), 200).offering("nonsense"));

        peer.expect("ACK");
        assertThat(core.next(Response.class).content().find(MediaDescription.class))
                .isEmpty();
        assertThat(monitor.count("messages_malformed")).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sip:a@b SIP/2.0\r\nEvil: 1", "sip:a@b>;x=<", ""})
    void aTargetThatIsNoUriIsNeverSent(String target) {
        side.invite(new SipDestination(peer.destination().nextHop(), target), CALL, core);

        assertThat(core.nextStatus()).isEqualTo(500);
        assertAllQuietAndGone();
    }

    @Test
    void closingLetsACommandedByeOut() {
        outgoing(ok -> ok).dialog().release();

        closeSide();

        peer.expect("BYE");
    }
}
