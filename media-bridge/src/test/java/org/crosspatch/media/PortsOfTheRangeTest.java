package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.core.speech.Codec;
import org.junit.jupiter.api.Test;

class PortsOfTheRangeTest {
    private final Rig rig = new Rig(MediaConfig.of(InetAddress.getLoopbackAddress(), 19_999, 20_011));

    private static List<Integer> ports(Peer peer) {
        return List.of(
                peer.leg.speechAddress().getPort(), peer.leg.floorAddress().getPort());
    }

    @Test
    void portsAreEvenOthersAreSteppedOverAndFreedOnesComeLast() {
        rig.network.bound.put(new InetSocketAddress(InetAddress.getLoopbackAddress(), 20_002), (datagram, from) -> {});
        Peer first = rig.peer(Peer.PCM);
        assertThat(ports(first)).containsExactly(20_000, 20_004);
        first.leg.close();
        rig.advance(0);
        assertThat(ports(rig.peer(Peer.PCM))).containsExactly(20_006, 20_008);
        assertThat(ports(rig.peer(Peer.PCM))).containsExactly(20_010, 20_000);
    }

    @Test
    void anExhaustedRangeIsAnAlarmAndLeaksNothing() {
        rig.channel("ridge", Codec.PCM);
        Peer first = rig.peer(Peer.PCM);
        rig.peer(Peer.PCM);
        assertThat(rig.bridge.openLeg(Rig.GROUP, first)).isEmpty();
        assertThat(rig.monitor.alarms).containsOnlyKeys("media ports");
        rig.bridge.closeChannel("ridge");
        rig.advance(0);
        assertThat(rig.bridge.openLeg(Rig.GROUP, first)).isPresent();
        assertThat(rig.monitor.alarms).isEmpty();
    }
}
