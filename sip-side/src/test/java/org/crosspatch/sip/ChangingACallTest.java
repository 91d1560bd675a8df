package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.signalling.part.McpttInfo;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.signalling.part.Warning;
import org.junit.jupiter.api.Test;

class ChangingACallTest extends Rig {
    private static final Content EMERGENCY = Content.of(McpttInfo.EMPTY.with(InfoField.EMERGENCY, true));

    @Test
    void theOriginsVersionRisesOnlyWhenTheMediaChange() {
        RawMessage ok = incoming(invite()).fromGateway();

        RawMessage same = reinvite(ok, 2, OK);
        RawMessage moved = reinvite(ok, 3, Response.of(200, Examples.media(40_010)));

        assertThat(same.body()).isEqualTo(ok.body());
        assertThat(moved.lines("o=")).containsExactly(ok.lines("o=").get(0).replace(" 1 IN ", " 2 IN "));
        assertThat(moved.header("Contact")).isEqualTo(ok.header("Contact"));
    }

    @Test
    void anOfferlessReinviteGetsAnOfferAndItsAckTheAnswer() {
        RawMessage ok = incoming(invite()).fromGateway();

        peer.send(peer.within(ok, "INVITE", 2));
        core.next(FakeCore.Reinvited.class).respond().accept(OK);
        assertThat(peer.expect(200).body()).isEqualTo(ok.body());
        peer.send(peer.within(ok, "ACK", 2).offering(Examples.SDP.replace("4100", "4200")));

        assertThat(core.next(MediaDescription.class)).isEqualTo(Examples.media(42_000));
        core.next(FakeCore.Acknowledged.class);
    }

    @Test
    void aRefusedReinviteLeavesTheCallUp() {
        RawMessage ok = incoming(invite()).fromGateway();

        RawMessage change = peer.send(peer.within(ok, "INVITE", 2).offering(Examples.SDP));
        core.next(FakeCore.Reinvited.class).respond().accept(Response.of(403, Warning.INVALID_COMBINATION));
        peer.send(Peer.sibling(change, "ACK", peer.expect(403).header("To")));

        assertThat(reinvite(ok, 3, OK).body()).isEqualTo(ok.body());
    }

    @Test
    void crossingReinvitesGet491AndOursIsSentAgain() {
        Up call = outgoing(ok -> ok);
        call.dialog().reinvite(EMERGENCY, core::onResponse);
        RawMessage ours = peer.expect("INVITE");

        RawMessage theirs =
                peer.send(peer.within(call.fromGateway(), "INVITE", 1).offering(Examples.SDP));
        peer.send(Peer.sibling(theirs, "ACK", peer.expect(491).header("To")));
        peer.send(peer.response(ours, 491));
        peer.expect("ACK");
        advance(2);
        advance(2);

        RawMessage again = peer.drain().get(0);
        assertThat(again.header("CSeq")).isEqualTo("3 INVITE");
        assertThat(again.body()).contains("m=audio 40000", "<mcpttBoolean>true<");
        peer.send(peer.response(again, 200).without("Contact").offering(Examples.SDP));
        assertThat(peer.expect("ACK").firstLine()).contains(peer.contact());
        assertThat(core.nextStatus()).isEqualTo(200);
    }

    @Test
    void ourReinviteWaitsForTheAck() {
        Up call = answered(invite());

        call.dialog().reinvite(EMERGENCY, core::onResponse);
        assertNothingSent();
        peer.send(peer.within(call.fromGateway(), "ACK", 1));

        assertThat(peer.expect("INVITE").lines("o="))
                .isEqualTo(call.fromGateway().lines("o="));
    }

    @Test
    void aReinviteThatOvertakesTheAckStandsInForIt() {
        RawMessage ok = answered(invite()).fromGateway();

        peer.send(peer.within(ok, "INVITE", 2).offering(Examples.SDP));

        core.next(FakeCore.Acknowledged.class);
        core.next(FakeCore.Reinvited.class);
    }

    @Test
    void aSecondReinviteDuringTheFirstMustWait() {
        RawMessage ok = incoming(invite()).fromGateway();
        peer.send(peer.within(ok, "INVITE", 2).offering(Examples.SDP));

        peer.send(peer.within(ok, "INVITE", 3).offering(Examples.SDP));

        assertThat(peer.expect(500).header("Retry-After")).containsOnlyDigits();
    }

    @Test
    void aByeDuringOurReinviteGivesItItsFinalResponse() {
        Up call = outgoing(ok -> ok);
        call.dialog().reinvite(EMERGENCY, core::onResponse);
        peer.expect("INVITE");

        peer.send(peer.within(call.fromGateway(), "BYE", 1));

        peer.expect(200);
        assertThat(core.nextStatus()).isEqualTo(487);
        core.next(FakeCore.Ended.class);
        assertAllQuietAndGone();
    }

    @Test
    void a481EndsTheCall() {
        outgoing(ok -> ok).dialog().info(EMERGENCY);

        peer.send(peer.response(peer.expect("INFO"), 481));

        core.next(FakeCore.Lost.class);
        assertAllQuietAndGone();
    }

    @Test
    void anUpdateWithAnOfferGoesToTheCoreAndNeedsNoAck() {
        RawMessage ok = incoming(invite()).fromGateway();

        peer.send(peer.within(ok, "UPDATE", 2).offering(Examples.SDP));
        core.next(FakeCore.Reinvited.class).respond().accept(OK);

        assertThat(peer.expect(200).body()).isEqualTo(ok.body());
        advance(60);
        assertNothingSent();
    }

    @Test
    void requestsOutOfOrderOrFromAnotherPartyAreRefused() {
        RawMessage ok = incoming(invite()).fromGateway();
        reinvite(ok, 5, OK);

        peer.send(peer.within(ok, "BYE", 4));
        peer.expect(500);
        peer.send(peer.within(ok, "BYE", 6).replace("tag=peer", "tag=other"));
        peer.expect(481);

        assertThat(side.liveDialogs()).isOne();
    }

    private RawMessage reinvite(RawMessage ok, int sequence, Response answer) {
        peer.send(peer.within(ok, "INVITE", sequence).offering(Examples.SDP));
        core.next(FakeCore.Reinvited.class).respond().accept(answer);
        RawMessage response = peer.expect(200);
        peer.send(peer.within(ok, "ACK", sequence));
        core.next(FakeCore.Acknowledged.class);
        return response;
    }
}
