package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.media.Frames.range;

import java.util.List;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst.Start;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.Test;

class SpeechIsHeldUntilRoutedTest {
    private final Rig rig = new Rig();
    private final ScriptedDriver station = rig.channel("ridge", Codec.PCM);
    private final Peer peer = rig.peer(Peer.PCM);
    private final Rig.Radio radio = rig.radio(Codec.PCM);

    @Test
    void liveSpeechStartsAfterTheJitterTimeAndKeepsItsPace() {
        rig.route(radio.burst(), rig.outlet(station));
        radio.talk(0, 500);
        assertThat(rig.played).isZero();
        radio.release();
        assertThat(station.last().numbers()).isEqualTo(range(0, 500));
        assertThat(station.last().times)
                .isEqualTo(range(0, 500).stream().map(n -> 40L + 20 * n).toList());
        assertThat(station.calls).containsExactly("open", "transmit", "end");
        assertThat(rig.played).isOne();
    }

    @Test
    void eachListenerStartsFromTheFirstFrameAsSoonAsItIsReady() {
        station.readyMillis = 300;
        radio.talk(0, 40);
        rig.route(radio.burst(), rig.outlet(station), peer.leg);
        radio.talk(40, 60);
        radio.release();
        assertThat(peer.packets.get(0).millis()).isEqualTo(800);
        assertThat(station.last().times).startsWith(1100L, 1120L);
        assertThat(peer.numbers()).isEqualTo(station.last().numbers()).isEqualTo(range(0, 60));
    }

    @Test
    void aBurstThatEndedBeforeTheGrantIsStillPlayed() {
        radio.talk(0, 30);
        radio.release();
        rig.route(radio.burst(), peer.leg);
        rig.advance(599);
        assertThat(rig.played).isZero();
        rig.advance(1);
        assertThat(rig.played).isOne();
        assertThat(peer.numbers()).isEqualTo(range(0, 30));
    }

    @Test
    void pastTheHoldTimeTheOldestIsDroppedAndCounted() {
        radio.talk(0, 300);
        rig.route(radio.burst(), peer.leg);
        radio.talk(300, 600);
        radio.release();
        assertThat(peer.numbers()).isEqualTo(range(50, 600));
        assertThat(rig.monitor.count("frames_overflowed")).isEqualTo(50);
    }

    @Test
    void aListenerWhoStaysIsUndisturbedAndALiveOneJoinsWhereTheOthersAre() {
        rig.route(radio.burst(), rig.outlet(station));
        radio.talk(0, 20);
        int sent = station.last().frames.size();
        Talker emergency = Talker.of(null, true);
        rig.route(radio.burst(), emergency, Rig.listeners(Start.LIVE, rig.outlet(station), peer.leg));
        radio.talk(20, 40);
        radio.release();
        assertThat(station.calls).containsExactly("open", "transmit", "update", "end");
        assertThat(station.last().talker).isEqualTo(emergency);
        assertThat(station.last().numbers()).isEqualTo(range(0, 40));
        assertThat(peer.numbers()).isEqualTo(range(sent, 40));
        assertThat(rig.played).isOne();
    }

    @Test
    void withNobodyTheTransmitterUnkeysAndTheRestIsHeldAgain() {
        rig.route(radio.burst(), rig.outlet(station));
        radio.talk(0, 20);
        rig.route(radio.burst());
        assertThat(station.keyedCount()).isZero();
        radio.talk(20, 60);
        radio.release();
        assertThat(rig.played).isZero();
        rig.route(radio.burst(), Talker.UNKNOWN, Rig.listeners(Start.LIVE, rig.outlet(station)));
        rig.advance(2000);
        assertThat(station.keyings.stream().flatMap(keying -> keying.numbers().stream()))
                .isEqualTo(range(0, 60));
        assertThat(rig.played).isOne();
    }

    @Test
    void anOutletPlaysASecondBurstAfterTheFirst() {
        Rig.Radio second = rig.radio(Codec.PCM);
        radio.talk(0, 10);
        second.talk(10, 20);
        rig.route(radio.burst(), peer.leg);
        rig.route(second.burst(), peer.leg);
        second.reception().end();
        radio.release();
        assertThat(peer.numbers()).isEqualTo(range(0, 20));
        assertThat(rig.played).isEqualTo(2);
    }

    @Test
    void aLegHoldsSpeechUntilItIsConnectedAndAClosedOneHoldsNobodyUp() {
        Peer late = rig.unconnectedPeer(Peer.PCM);
        Peer never = rig.unconnectedPeer(Peer.PCM);
        rig.route(radio.burst(), late.leg, never.leg);
        radio.talk(0, 20);
        late.connect(1, true);
        radio.release();
        assertThat(late.numbers()).isEqualTo(range(0, 20));
        assertThat(rig.played).isZero();
        never.leg.close();
        rig.advance(0);
        assertThat(rig.played).isOne();
    }

    @Test
    void anEmptyBurstKeysNothing() {
        radio.release();
        rig.route(radio.burst(), rig.outlet(station));
        assertThat(station.keyings).isEmpty();
        assertThat(rig.played).isOne();
    }

    @Test
    void aLateWatcherIsToldWhatItMissed() {
        radio.talk(0, 50);
        radio.reception().update(Talker.of(null, true));
        radio.release();
        assertThat(rig.watch(radio.burst())).containsExactly("speech", "emergency", "ended");
    }

    @Test
    void aSourceThatFallsSilentEndsAfterSixSeconds() {
        List<String> told = rig.watch(radio.burst());
        rig.route(radio.burst(), rig.outlet(station));
        radio.talk(0, 45);
        radio.burst().finish();
        rig.advance(5979);
        assertThat(told).containsExactly("speech", "speech", "speech", "speech");
        rig.advance(21);
        assertThat(told).endsWith("ended");
        assertThat(station.keyedCount()).isZero();
    }
}
