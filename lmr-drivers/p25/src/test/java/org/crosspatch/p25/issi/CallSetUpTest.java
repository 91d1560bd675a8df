package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.testing.driver.FakeSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallSetUpTest {
    @Test
    void aServingRfssCallsTheGroupThroughItsHomeAndAHomeCallsEachPeerByName() {
        Rig serving = Rig.serving();
        serving.channel.callChanged(Rig.TALKGROUP, true, true);
        Rig home = Rig.home();
        home.channel.callChanged(Rig.TALKGROUP, true, false);

        assertThat(text(serving.asked("INVITE").get(0).request()))
                .startsWith(
                        "INVITE sip:abcde0020001@p25dr;user=TIA-P25-SG SIP/2.0\r\nVia: SIP/2.0/UDP 01.002.abcde.p25dr\r\n")
                .contains(
                        "Route: <sip:TIA-P25-Groupcall@02.002.abcde.p25dr;lr>", "Priority: 4;e", "s=TIA-P25-Groupcall")
                .endsWith("m=audio 40000 RTP/AVP 100\r\na=rtpmap:100 X-TIA-P25-IMBE/8000\r\n");
        assertThat(text(home.asked("INVITE").get(0).request()))
                .startsWith("INVITE sip:abcde0020001@02.002.abcde.p25dr;user=TIA-P25-SG ")
                .contains("Priority: 4;a")
                .doesNotContain("Route");
    }

    @Test
    void anEmergencyInviteFlagsItsOwnTalkerButNotTheNext() {
        Rig rig = Rig.serving();
        PeerRtp line = rig.join(rig.inviteFromHome().with("Priority", "4;e"));
        line.voice(3, 0, 2);
        line.voice(5, 0, 2);

        assertThat(rig.host.receptions())
                .extracting(over -> over.talker().emergency())
                .containsExactly(true, false);
    }

    @Test
    void speechThatOvertakesTheAnswerIsHeard() {
        Rig rig = Rig.serving();
        rig.channel.callChanged(Rig.TALKGROUP, true, false);
        rig.line(0, Rig.A).voice(3, 0, 4);

        assertThat(rig.only().frames()).hasSize(4);
    }

    @Test
    void anAnswerWithTheWrongCseqIsAcknowledgedUnderThatNumberEachTimeItComes() {
        Rig rig = Rig.home();
        rig.transmit();
        Rig.Asked invite = rig.asked("INVITE").get(0);
        SipMessage answer = Rig.responseTo(invite.request(), 200)
                .without("CSeq")
                .with("CSeq", "7 INVITE")
                .withBodies(List.of(Rig.sdp(Rig.A, 25_000)));
        invite.listener().accept(answer);
        invite.listener().accept(answer);

        assertThat(rig.acks).extracting(SipMessage::sequence).containsExactly(7L, 7L);
        assertThat(rig.listener.events()).containsExactly("ready");
    }

    @Test
    void aConfirmedCallWaitsForEveryChannelButNoLongerThanTheTimeOut() throws MalformedException {
        Rig rig = new Rig(List.of(Rig.A, Rig.B), "confirmed", "true");
        rig.transmit();
        List<Rig.Asked> invites = rig.asked("INVITE");
        invites.get(0).answer(200, Rig.sdp(Rig.A, 25_000), Parameters.body("c-resavail:1"));
        invites.get(1).answer(200, Rig.sdp(Rig.B, 25_000), Parameters.body("c-resavail:0"));
        rig.host.advanceMillis(4999);
        assertThat(rig.listener.events()).isEmpty();
        rig.host.advanceMillis(1);

        assertThat(Parameters.of(invites.get(0).request()).values()).containsEntry("c-groupcalltype", "1");
        assertThat(rig.listener.events()).containsExactly("ready");
    }

    @Test
    void anUnconfirmedCallStartsWithoutASlowPeerWhichThenJoinsLate() {
        Rig rig = new Rig(List.of(Rig.A, Rig.B));
        rig.transmit();
        rig.asked("INVITE").get(0).answer(200, Rig.sdp(Rig.A, 25_000));
        rig.host.advanceMillis(500);
        assertThat(rig.listener.events()).containsExactly("impaired", "ready");
        assertThat(rig.listener.impairment()).contains(Rig.B + " has not joined");

        PeerRtp late = rig.line(1, Rig.B);
        rig.asked("INVITE").get(1).answer(200, Rig.sdp(Rig.B, 25_000));
        assertThat(late.sent()).containsExactly("HEARTBEAT_QUERY 0", "START 3");
        assertThat(rig.listener.events()).endsWith("restored");
    }

    @Test
    void portZeroHoldsSpeechUntilTheReinvite() {
        Rig rig = Rig.home();
        SipMessage invite = rig.inviteFromServing(Rig.A);
        rig.join(invite.withBodies(List.of(Rig.sdp(Rig.A, 0))));
        rig.transmit();
        assertThat(rig.listener.events()).isEmpty();
        rig.send(invite.without("To").with("To", invite.header("To").orElseThrow() + ";tag=b"));

        assertThat(rig.listener.events()).containsExactly("ready");
        assertThat(rig.host.sockets()).hasSize(1);
    }

    @Test
    void whenBothCallAtOnceTheHomesCallStands() {
        Rig home = Rig.home();
        home.transmit();
        assertThat(home.send(home.inviteFromServing(Rig.A)).header("Warning").orElseThrow())
                .contains("TIA-P25-ISSI-28");

        Rig serving = Rig.serving();
        serving.transmit();
        serving.asked("INVITE").get(0).answer(603);
        assertThat(serving.send(serving.inviteFromHome()).status()).isEqualTo(200);
        serving.line(1, Rig.A).signal(PacketType.GRANT, 2);
        assertThat(serving.listener.events()).containsExactly("ready");
    }

    @Test
    void aRefusalReachesTheTechnicianAndALateAcceptanceIsHungUp() {
        Rig rig = Rig.home();
        rig.transmit();
        rig.asked("INVITE").get(0).answer(606);
        assertThat(rig.listener.failure()).contains(Rig.A, "refused the call: 606");

        rig.transmit();
        rig.host.advanceMillis(5000);
        rig.asked("INVITE").get(1).answer(200, Rig.sdp(Rig.A, 25_000));
        assertThat(rig.listener.events()).containsExactly("failed", "failed");
        assertThat(rig.asked("BYE")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({
        "X-TIA-P25-IMBE, X-TIA-P25-FullRate, 200, X-TIA-P25-FullRate",
        "X-TIA-P25-IMBE, X-TIA-P25-HalfRate, 488, 488",
        "abcde0020001, ABCDE0020001, 200, m=audio",
        "abcde0020001, abcde0020009, 404, TIA-P25-ISSI-21",
        "TIA-P25-SG, TIA-P25-SU, 403, TIA-P25-ISSI-1C",
        "INVITE sip:abcde0020001@p25dr, INVITE sip:abcde0020001@01.002.abcde.p25dr, 403, TIA-P25-ISSI-1C",
        "UDP 02.002, UDP 07.002, 403, TIA-P25-ISSI-1A",
        "v=0, x=0, 400, 400"
    })
    void answersEachKindOfInvite(String usual, String changed, int status, String says) {
        Rig rig = Rig.home();
        String invite =
                text(rig.inviteFromServing(Rig.A)).replace(usual, changed).replaceAll("Content-Length.*\r\n", "");
        SipMessage answer = rig.send(
                WireMessage.parse(invite.getBytes(StandardCharsets.UTF_8)).message(), Rig.ADDRESSES.get(Rig.A));

        assertThat(answer.status()).isEqualTo(status);
        assertThat(text(answer)).contains(says);
        assertThat(rig.host.sockets()).hasSize(status == 200 ? 1 : 0);
    }

    @Test
    void aProtectedCallAndAPeersNameFromAnotherAddressAreRefused() {
        Rig rig = Rig.home();
        List<Body> bodies = List.of(Rig.sdp(Rig.A, 25_000), Parameters.body("c-protected:1"));

        assertThat(text(rig.send(rig.inviteFromServing(Rig.A).withBodies(bodies))))
                .contains("TIA-P25-ISSI-2B");
        assertThat(text(rig.send(rig.inviteFromServing(Rig.A), Rig.ADDRESSES.get(Rig.B))))
                .contains("TIA-P25-ISSI-1A");
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.3, 127.0.0.3, 0", "127.0.0.9, 127.0.0.2, 1"})
    void voiceGoesOnlyToAConfiguredAddress(String listed, String sentTo, int notices) {
        Rig rig = Rig.home("voice-addresses", listed);
        rig.send(rig.inviteFromServing(Rig.A).withBodies(List.of(Rig.sdp(Rig.B, 25_000))));

        assertThat(rig.host.sockets().get(0).take())
                .extracting(FakeSocket.Sent::to)
                .containsExactly(new InetSocketAddress(sentTo, 25_000));
        assertThat(rig.host.notices()).hasSize(notices);
    }

    @Test
    void aHomeEndsASilentCallAfterItsHangTimeAndAServingRfssStays() {
        Rig home = Rig.home();
        home.join(home.inviteFromServing(Rig.A));
        home.host.advanceMillis(30_000);
        Rig serving = Rig.serving();
        serving.join(serving.inviteFromHome());
        serving.channel.callChanged(Rig.TALKGROUP, false, false);
        serving.host.advanceMillis(30_000);

        assertThat(home.asked("BYE")).hasSize(1);
        assertThat(serving.asked("BYE")).isEmpty();
    }

    @Test
    void talkgroupsHaveCallsOfTheirOwnAtTheSameTime() {
        Rig rig = Rig.home();
        PeerRtp one = rig.join(rig.inviteFromServing(Rig.A));
        String other = "abcde0020002";
        PeerRtp two = rig.join(rig.request("INVITE", IssiMessages.groupUri(other), Rig.A, other)
                .withBodies(List.of(Rig.sdp(Rig.A, 25_002))));
        one.voice(2, 0, 3);
        two.voice(2, 0, 5);
        one.voice(2, 3, 4);

        assertThat(rig.channel.sharesOneTransmitter()).isFalse();
        assertThat(rig.host.receptions())
                .extracting(over -> over.talkgroup() + ":" + over.frames().size())
                .containsExactly("1:4", "2:5");
    }

    private static String text(SipMessage message) {
        return new String(message.toBytes(), StandardCharsets.UTF_8);
    }
}
