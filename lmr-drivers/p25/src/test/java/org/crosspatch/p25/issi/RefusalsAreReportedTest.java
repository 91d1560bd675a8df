package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsAreReportedTest {
    @Test
    void aTalkgroupIsDownFromItsRefusedRegistrationUntilOneIsAccepted() {
        Rig rig = Rig.serving();
        rig.asked("REGISTER").get(0).answer(403);
        assertThat(rig.host.talkgroupProblems()).containsOnlyKeys(Rig.TALKGROUP);

        rig.host.advanceMillis(10_000);
        rig.asked("REGISTER").get(2).answer(200);
        assertThat(rig.host.talkgroupProblems()).isEmpty();
    }

    @Test
    void andFromARefusedCallUntilOneIsAccepted() {
        Rig rig = Rig.home();
        rig.transmit();
        rig.asked("INVITE").get(0).answer(404);
        assertThat(rig.host.talkgroupProblems().get(Rig.TALKGROUP)).contains(Rig.A, "404", Rig.GROUP);

        rig.transmit();
        rig.asked("INVITE").get(1).answer(200, Rig.sdp(Rig.A, 25_000));
        assertThat(rig.host.talkgroupProblems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"403, impaired ready, 1", "404, ready, 0"})
    void oneOfTwoPeersThatRefusesImpairsTheOverUnlessItNeverHadTheTalkgroup(int status, String events, int alarms) {
        Rig rig = new Rig(List.of(Rig.A, Rig.B));
        rig.transmit();
        rig.asked("INVITE").get(0).answer(200, Rig.sdp(Rig.A, 25_000));
        rig.asked("INVITE").get(1).answer(status);

        assertThat(rig.listener.events()).containsExactly(events.split(" "));
        assertThat(rig.host.talkgroupProblems()).hasSize(alarms);
    }

    @Test
    void aMutedTalkerIsImpairedUntilItIsUnmuted() {
        Rig rig = Rig.home();
        PeerRtp peer = rig.join(rig.inviteFromServing(Rig.A));
        rig.transmit();
        peer.signal(PacketType.MUTE, 3);
        peer.signal(PacketType.MUTE, 3);
        peer.signal(PacketType.UNMUTE, 3);

        assertThat(rig.listener.events()).containsExactly("ready", "impaired", "restored");
        assertThat(rig.listener.impairment()).contains(Rig.A, "muted");
    }

    @Test
    void aRefusedCallIsListedWithWhomItWasFor() {
        Rig rig = Rig.home();
        rig.send(rig.request("INVITE", IssiMessages.groupUri("abcde0020063"), Rig.A, "abcde0020063"));
        rig.send(SipMessage.request("INVITE", "sip:abcde002000022@p25dr;user=TIA-P25-SU")
                .with("Via", "SIP/2.0/UDP " + Rig.A)
                .with("From", "<sip:abcde0020000c5@p25dr;user=TIA-P25-SU>;tag=a")
                .with("To", "<sip:abcde002000022@p25dr;user=TIA-P25-SU>")
                .with("Call-ID", "unit")
                .with("CSeq", "1 INVITE"));
        rig.send(rig.inviteFromServing(Rig.A)
                .withBodies(List.of(Rig.sdp(Rig.A, 25_000), Parameters.body("c-protected:1"))));

        assertThat(rig.host.notCarried())
                .map(FakeChannelHost.NotCarried::destination)
                .containsExactly(new TalkgroupId(99), new RadioId(0x22), Rig.TALKGROUP);
        assertThat(rig.host.notCarried().get(1).radio()).isEqualTo(new RadioId(0xC5));
    }

    @Test
    void anEndIsRepeatedAfterABurstOfLossButNotIntoThePeersSpurt() {
        Rig rig = Rig.home();
        PeerRtp peer = rig.join(rig.inviteFromServing(Rig.A));
        rig.transmit().abort();
        rig.host.advanceMillis(500);
        peer.sent();

        peer.voice(2, 0, 2);
        rig.host.advanceMillis(800);
        assertThat(peer.sent()).isEmpty();

        peer.signal(PacketType.END, 2);
        rig.host.advanceMillis(200);
        assertThat(peer.sent()).containsExactly("END 3");
    }

    @ParameterizedTest
    @CsvSource({"true, true, 4;e", "true, false, 4;a", "false, false, "})
    void aLinkThatDroppedInAnEmergencyFollowsWhatItIsToldOnItsReturn(
            boolean active, boolean emergency, String priority) {
        Rig rig = Rig.home();
        rig.channel.callChanged(Rig.TALKGROUP, true, true);
        rig.silent.add(Rig.ADDRESSES.get(Rig.A));
        rig.host.advanceMillis(45_000);
        rig.asked.clear();
        rig.silent.clear();
        rig.host.advanceMillis(10_000);

        rig.channel.callChanged(Rig.TALKGROUP, active, emergency);
        rig.channel.callChanged(Rig.TALKGROUP, active, emergency);

        assertThat(rig.asked("INVITE"))
                .map(asked -> asked.request().header("Priority").orElseThrow())
                .isEqualTo(Stream.ofNullable(priority).toList());
    }
}
