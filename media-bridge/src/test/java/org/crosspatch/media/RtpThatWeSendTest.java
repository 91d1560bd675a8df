package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.media.Frames.LOST;
import static org.crosspatch.media.Frames.amrWb;
import static org.crosspatch.media.Frames.range;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.Outlet;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.amrwb.FrameType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RtpThatWeSendTest {
    private final Rig rig = new Rig();

    private static SpeechFormat amrWbIn(Integer... modes) {
        return new SpeechFormat(98, Codec.AMR_WB, "AMR-WB", true, List.of(modes));
    }

    private static List<Integer> types(Peer peer) {
        return peer.frames().stream().map(frame -> FrameType.of(frame[0])).toList();
    }

    private static List<Integer> marked(Peer peer) {
        return range(0, peer.packets.size()).stream()
                .filter(i -> peer.packets.get(i).header().marker())
                .toList();
    }

    /** Speech, then a pause with a silence descriptor every 160 ms, then speech. */
    private void talkWithDtx(Peer talker) {
        int sequence = 0;
        for (int n = 0; n < 22; n++) {
            if (n < 2 || n >= 20 || n % 8 == 2) {
                talker.send(sequence++, 320 * n, n % 20 == 0, amrWb(n < 2 || n >= 20 ? 8 : FrameType.SID));
            }
            rig.advance(20);
        }
        talker.release();
    }

    @Test
    void sequenceRunsOnAndTimestampsFollowTheClockBetweenBursts() {
        Peer peer = rig.peer(Peer.PCM);
        for (int burst = 0; burst < 2; burst++) {
            Rig.Radio radio = rig.radio(Codec.PCM, peer.leg);
            radio.talk(0, 3);
            radio.release();
        }
        assertThat(peer.sequences()).isEqualTo(range(0, 6));
        assertThat(peer.positions()).containsExactly(0, 1, 2, 303, 304, 305);
        assertThat(marked(peer)).containsExactly(0, 3);
    }

    @Test
    void eachSourceHasItsOwnUnbrokenSequence() {
        Peer peer = rig.peer(Peer.PCM);
        Rig.Radio radio = rig.radio(Codec.PCM);
        for (int part = 0; part < 4; part++) {
            rig.route(
                    radio.burst(),
                    Talker.UNKNOWN,
                    List.of(new Burst.Listener(peer.leg, Burst.Start.LIVE, 5 + part % 2)));
            radio.talk(10 * part, 10 * part + 10);
        }
        radio.release();
        assertThat(peer.numbers()).isEqualTo(range(0, 40));
        assertThat(marked(peer)).hasSize(4);
        peer.packets.removeIf(packet -> packet.header().ssrc() != 5);
        assertThat(peer.sequences()).isEqualTo(range(0, 19));
    }

    @Test
    void packetsHoldTheAgreedFramesAndALostFrameSendsNothing() {
        Peer peer = rig.unconnectedPeer(Peer.PCM).connect(3, true);
        Peer talker = rig.talker(Peer.PCM, peer.leg);
        talker.talk(List.of(0, 1, 2, 3, LOST, 5, 6, 7, 8));
        talker.release();
        assertThat(peer.numbers()).containsExactly(0, 1, 2, 3, 5, 6, 7, 8);
        assertThat(peer.positions()).containsExactly(0, 3, 5, 8);
        assertThat(marked(peer)).containsExactly(0);
    }

    @Test
    void aPeerOnHoldIsSentNothingAndHoldsNobodyUp() {
        Peer peer = rig.unconnectedPeer(Peer.PCM).connect(1, false);
        Rig.Radio radio = rig.radio(Codec.PCM, peer.leg);
        radio.talk(0, 10);
        radio.release();
        assertThat(peer.packets).isEmpty();
        assertThat(rig.played).isOne();
    }

    @Test
    void amrWbIsRepackedUntouchedWithItsPauses() {
        Peer peer = rig.peer(amrWbIn());
        talkWithDtx(rig.talker(Peer.AMR_WB, peer.leg));
        assertThat(peer.frames()).containsExactly(amrWb(8), amrWb(8), amrWb(9), amrWb(9), amrWb(9), amrWb(8), amrWb(8));
        assertThat(peer.positions()).containsExactly(0, 1, 2, 10, 18, 20, 21);
        assertThat(marked(peer)).containsExactly(0, 5);
        assertThat(rig.monitor.count("frames_decoded")).isZero();
    }

    @Test
    void aRadioIsSentAnUnbrokenStreamThroughAPause() {
        ScriptedDriver station = rig.channel("ridge", Codec.PCM);
        talkWithDtx(rig.talker(Peer.AMR_WB, rig.outlet(station)));
        // The 23rd holds the resampler's last 3 ms.
        assertThat(station.last().frames).hasSize(23).allMatch(frame -> frame.length == 320);
        assertThat(rig.monitor.count("frames_concealed")).isZero();
    }

    @Test
    void aNarrowerModeSetIsEncodedAnew() {
        Peer covering = rig.peer(amrWbIn(0, 1, 8));
        Peer low = rig.peer(amrWbIn(0, 1));
        Peer high = rig.peer(amrWbIn(7, 8));
        talkWithDtx(rig.talker(amrWbIn(1, 8), covering.leg, low.leg, high.leg));
        assertThat(types(covering)).containsOnly(8, 9);
        assertThat(types(low)).containsOnly(1);
        assertThat(types(high)).containsOnly(7);
    }

    @Test
    void aModeRequestIsObeyedWithinTheModeSet() {
        Peer peer = rig.peer(amrWbIn(0, 2, 8));
        Rig.Radio radio = rig.radio(Codec.PCM, peer.leg);
        int sequence = 0;
        for (int request : new int[] {15, 0, 5, 8, 15}) {
            peer.modeRequest = request;
            peer.send(sequence++, 0, false, amrWb(FrameType.NO_DATA));
            peer.packets.clear();
            radio.talk(0, 10);
            assertThat(types(peer)).containsOnly(Map.of(15, 2, 5, 0).getOrDefault(request, request));
        }
    }

    @Test
    void tenListenersCostOneEncoding() {
        List<Peer> peers = range(0, 10).stream()
                .map(n -> rig.peer(n % 2 == 0 ? Peer.AMR_WB : amrWbIn(1, 2)))
                .toList();
        Rig.Radio radio = rig.radio(Codec.PCM, peers.get(0).leg);
        radio.talk(0, 20);
        rig.route(radio.burst(), peers.stream().map(peer -> peer.leg).toArray(Outlet[]::new));
        radio.talk(20, 50);
        radio.release();
        assertThat(peers)
                .allSatisfy(peer -> assertThat(peer.frames())
                        .hasSize(51)
                        .containsExactlyElementsOf(peers.get(0).frames()));
        assertThat(rig.monitor.count("frames_decoded")).isEqualTo(50);
        assertThat(rig.monitor.count("frames_encoded")).isEqualTo(51);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10})
    void listenersWhoGoBackBeforeTheFirstOnesStartShareASecondEncoding(int latecomers) {
        Peer untouched = rig.peer(Peer.PCM);
        Peer live = rig.peer(Peer.AMR_WB);
        Rig.Radio radio = rig.radio(Codec.PCM, untouched.leg);
        radio.talk(0, 20);
        List<Burst.Listener> listeners = new ArrayList<>(Rig.listeners(Burst.Start.LIVE, untouched.leg, live.leg));
        for (int n = 0; n <= 10; n++) {
            rig.route(radio.burst(), Talker.UNKNOWN, listeners);
            radio.talk(20 + 2 * n, 22 + 2 * n);
            if (n < latecomers) {
                listeners.addAll(Rig.listeners(Burst.Start.FIRST_FRAME, rig.peer(Peer.AMR_WB).leg));
            }
        }
        radio.release();

        assertThat(rig.monitor.count("frames_encoded")).isEqualTo(live.frames().size() + 43);
    }
}
