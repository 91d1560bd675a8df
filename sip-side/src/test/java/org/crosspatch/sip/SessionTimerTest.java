package org.crosspatch.sip;

import static org.assertj.core.api.Assertions.assertThat;

import org.crosspatch.core.signalling.part.MediaDescription;
import org.junit.jupiter.api.Test;

class SessionTimerTest extends Rig {
    @Test
    void tooShortAnIntervalGets422() {
        peer.send(invite().with("Supported: timer", "Session-Expires: 89"));

        assertThat(peer.expect(422).header("Min-SE")).isEqualTo("90");
        assertAllQuietAndGone();
    }

    @Test
    void theCompactHeaderIsRead() {
        assertThat(incoming(invite().with("k: timer", "x: 120")).fromGateway().header("Session-Expires"))
                .isEqualTo("120;refresher=uac");
    }

    @Test
    void aLongIntervalIsShortenedNoFurtherThanThePeerAllows() {
        RawMessage ok = incoming(invite().with("Supported: timer", "Session-Expires: 7200", "Min-SE: 3600"))
                .fromGateway();

        assertThat(ok.header("Session-Expires")).isEqualTo("3600;refresher=uac");
    }

    @Test
    void ourInviteIsSentAgainAfter422() {
        side.invite(peer.destination(), CALL, core);

        peer.send(peer.response(peer.expect("INVITE"), 422).with("Min-SE: 3600"));

        peer.expect("ACK");
        assertThat(peer.expect("INVITE").raw().lines())
                .contains("CSeq: 2 INVITE", "Session-Expires: 3600", "Min-SE: 3600");
        assertThat(core.events).isEmpty();
    }

    @Test
    void thePeersRefreshKeepsTheCallAndItsSilenceEndsIt() {
        RawMessage ok = incoming(invite().with("Supported: timer", "Session-Expires: 120"))
                .fromGateway();

        advance(60);
        peer.send(peer.within(ok, "UPDATE", 2).with("Supported: timer", "Session-Expires: 120;refresher=uac"));
        peer.expect(200);
        advance(87);
        advance(1);

        peer.expect("BYE");
        assertThat(core.next(FakeCore.Lost.class).reason()).contains("session timer");
        assertAllQuietAndGone();
    }

    @Test
    void weRefreshByUpdateIfThePeerAllowsIt() {
        outgoing(ok -> ok.with("Allow: INVITE, UPDATE", "Session-Expires: 100;refresher=uac"));

        for (int round = 0; round < 3; round++) {
            advance(50);
            RawMessage update = peer.expect("UPDATE");
            assertThat(update.header("Session-Expires")).isEqualTo("100;refresher=uac");
            peer.send(peer.response(update, 200).with("Session-Expires: 100;refresher=uac"));
        }

        assertThat(side.liveDialogs()).isOne();
    }

    @Test
    void forAPeerWithoutTimersWeRefreshByReinvite() {
        RawMessage ok = incoming(invite()).fromGateway();
        assertThat(ok.header("Session-Expires")).isEqualTo("1800;refresher=uas");
        assertThat(ok.headers("Require")).isEmpty();

        advance(900);
        RawMessage refresh = peer.expect("INVITE");
        peer.send(peer.response(refresh, 200).offering(Examples.SDP));

        assertThat(refresh.body()).isEqualTo(ok.body());
        peer.expect("ACK");
        assertThat(core.next(MediaDescription.class)).isEqualTo(Examples.media(41_000));
    }

    @Test
    void aRefusedUpdateIsFollowedByAReinvite() {
        outgoing(ok -> ok.with("Allow: UPDATE"));
        advance(900);

        peer.send(peer.response(peer.expect("UPDATE"), 405));

        peer.expect("INVITE");
    }

    @Test
    void anUnansweredRefreshEndsTheCall() {
        outgoing(ok -> ok);

        advance(900 + 32);

        assertThat(core.next(FakeCore.Lost.class).reason()).contains("stopped answering");
        assertThat(peer.drain()).last().matches(text -> text.firstLine().startsWith("BYE"));
    }

    @Test
    void ourReinviteLeavesTheRefreshingToThePeer() {
        outgoing(ok -> ok.with("Session-Expires: 600;refresher=uas")).dialog().reinvite(CALL, core::onResponse);

        assertThat(peer.expect("INVITE").header("Session-Expires")).isEqualTo("600;refresher=uas");
    }
}
