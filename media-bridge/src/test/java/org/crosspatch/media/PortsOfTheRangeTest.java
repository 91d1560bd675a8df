package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.media.net.MediaPorts;
import org.crosspatch.media.net.SocketMonitor;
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
    void successiveStartsBeginAtDifferentPorts() throws IOException {
        Random random = new Random(3);
        Set<Integer> firstPorts = new HashSet<>();
        for (int start = 0; start < 5; start++) {
            MediaPorts ports = new MediaPorts(InetAddress.getLoopbackAddress(), 30_000, 30_999);
            ports.beginAtRandom(random);
            UdpSocket socket = ports.open(
                    null, rig.network, (datagram, from) -> {}, SocketMonitor.of(PacketTap.NONE, rig.monitor, "media"));
            firstPorts.add(socket.localAddress().getPort());
            socket.close();
        }
        assertThat(firstPorts).hasSize(5);
    }

    @Test
    void anExhaustedRangeIsAnAlarmAndLeaksNothing() {
        rig.channel("ridge", Codec.PCM);
        Peer first = rig.peer(Peer.PCM);
        rig.peer(Peer.PCM);
        assertThat(rig.bridge.openLeg(Rig.CALL, MediaNetwork.DEFAULT, first)).isEmpty();
        rig.advance(0);
        assertThat(rig.monitor.alarms).containsOnlyKeys("media ports");
        rig.bridge.closeChannel("ridge");
        rig.advance(0);
        assertThat(rig.bridge.openLeg(Rig.CALL, MediaNetwork.DEFAULT, first)).isPresent();
        assertThat(rig.monitor.alarms).isEmpty();
    }

    @Test
    void thePortsOfALegThatWasJustClosedServeTheNextWithoutAnAlarm() {
        Peer idle = rig.peer(Peer.PCM);
        rig.peer(Peer.PCM);
        rig.peer(Peer.PCM);

        assertThat(rig.bridge.openLeg(Rig.CALL, MediaNetwork.DEFAULT, idle)).isEmpty();
        idle.leg.close();
        rig.unconnectedPeer(Peer.PCM).leg.close();
        Peer urgent = rig.unconnectedPeer(Peer.PCM);
        assertThat(rig.monitor.alarms).isEmpty();
        urgent.connect(1, true).send(0);
        rig.route(urgent.burst(), urgent.leg);
        urgent.release();

        assertThat(ports(urgent)).isEqualTo(ports(idle));
        assertThat(urgent.numbers()).containsExactly(0);
        assertThat(idle.bursts).isEmpty();
        assertThat(rig.monitor.alarms).isEmpty();
        assertThat(rig.bridge.openPorts()).isEqualTo(6);
        urgent.leg.close();
        rig.advance(0);
        assertThat(rig.bridge.openPorts()).isEqualTo(4);
    }
}
