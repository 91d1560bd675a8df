package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.rtp.RtpHeader;
import org.junit.jupiter.api.Test;

class LegsCrossNatTest {
    private static final InetSocketAddress MAPPED = new InetSocketAddress("127.0.9.1", 61_000);
    private static final InetSocketAddress SAME_HOST = new InetSocketAddress("127.0.9.1", 61_500);
    private static final InetSocketAddress STRANGER = new InetSocketAddress("127.0.8.1", 61_000);
    private static final List<AddressRange> LISTED = List.of(new AddressRange(MAPPED.getAddress(), 24));

    private final Rig rig = new Rig();
    private final List<InetSocketAddress> reached = new ArrayList<>();

    @Test
    void aSystemsPortsAreBoundAtItsOwnAddress() {
        Peer peer = peer(new MediaNetwork(STRANGER.getAddress(), null, List.of(), false));

        assertThat(peer.leg.speechAddress().getAddress()).isEqualTo(STRANGER.getAddress());
        assertThat(peer.leg.floorAddress().getAddress()).isEqualTo(STRANGER.getAddress());
    }

    @Test
    void aListedHostIsHeardButNotAnsweredAndAnyOtherIsExplained() {
        Peer peer = peer(new MediaNetwork(null, null, LISTED, false));
        speak(peer, STRANGER, 1);
        assertThat(peer.bursts).isEmpty();
        assertThat(peer.leg.takeReceiveLoss().orElseThrow().remedy()).contains("media.accept-from", "media.latch");

        speak(peer, MAPPED, 1);
        assertThat(peer.bursts).hasSize(1);
        assertThat(speechGoesTo(peer)).isEqualTo(peer.speech);
    }

    @Test
    void latchingFollowsTheFirstTrustedPacketAndNoOther() {
        Peer peer = peer(new MediaNetwork(null, null, LISTED, true));
        speak(peer, STRANGER, 1);
        rig.network.deliver(ByteBuffer.wrap(new byte[] {1, 2, 3}), SAME_HOST, peer.leg.speechAddress());
        assertThat(speechGoesTo(peer)).isEqualTo(peer.speech);

        rig.network.deliver(ByteBuffer.allocate(0), MAPPED, peer.leg.speechAddress());
        rig.advance(60_000);
        peer.leg.takeReceiveLoss();
        speak(peer, SAME_HOST, 1);
        // A session refresh does not open the latch.
        peer.connect(1, true);
        speak(peer, SAME_HOST, 1);

        assertThat(peer.bursts).isEmpty();
        assertThat(speechGoesTo(peer)).isEqualTo(MAPPED);
        assertThat(peer.leg.takeReceiveLoss().orElseThrow().problem()).contains("latched to 127.0.9.1 port 61000");
    }

    @Test
    void aNewMappingIsFollowedOnlyByTheSameStreamAfterASilence() {
        Peer peer = peer(new MediaNetwork(null, null, LISTED, true));
        speak(peer, MAPPED, 1);
        speak(peer, SAME_HOST, 1);
        assertThat(speechGoesTo(peer)).isEqualTo(MAPPED);

        speak(peer, SAME_HOST, 2);
        assertThat(speechGoesTo(peer)).isEqualTo(MAPPED);

        speak(peer, SAME_HOST, 1);
        assertThat(speechGoesTo(peer)).isEqualTo(SAME_HOST);
    }

    @Test
    void theAddressInTheSdpTakesThePortBack() {
        Peer peer = peer(new MediaNetwork(null, null, LISTED, true));
        speak(peer, MAPPED, 1);
        speak(peer, peer.speech, 2);

        assertThat(speechGoesTo(peer)).isEqualTo(peer.speech);
    }

    @Test
    void keepAlivesBeginAtOnceAndLastAsLongAsTheLeg() {
        Peer peer = peer(MediaNetwork.DEFAULT);
        long start = rig.millis();
        rig.advance(30_000);
        peer.leg.close();
        rig.advance(30_000);

        for (InetSocketAddress port : List.of(peer.speech, peer.floor)) {
            assertThat(rig.network.keepAlives.stream()
                            .filter(sent -> sent.to().equals(port))
                            .map(sent -> sent.millis() - start))
                    .containsExactly(0L, 100L, 400L, 1300L, 4000L, 12_100L, 22_100L);
        }
    }

    private Peer peer(MediaNetwork network) {
        return new Peer(rig, Peer.PCM, 9000, network).connect(1, true);
    }

    private void speak(Peer peer, InetSocketAddress from, int ssrc) {
        RtpHeader header = new RtpHeader().set(true, Peer.PCM.payloadType(), 0, 0, ssrc);
        rig.network.deliver(
                Peer.packet(Peer.PCM, header, PacketFrames.NO_MODE_REQUEST, Frames.loud(0)),
                from,
                peer.leg.speechAddress());
        rig.advance(0);
    }

    private InetSocketAddress speechGoesTo(Peer peer) {
        reached.clear();
        for (InetSocketAddress port : List.of(peer.speech, MAPPED, SAME_HOST, STRANGER)) {
            rig.network.bound.put(port, (datagram, from) -> reached.add(port));
        }
        Peer talker = rig.talker(Peer.PCM, peer.leg);
        talker.talk(IntStream.range(0, 5).boxed().toList());
        talker.release();
        assertThat(reached).hasSize(5).containsOnly(reached.get(0));
        return reached.get(0);
    }
}
