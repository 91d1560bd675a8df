package org.crosspatch.media.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.media.capture.PacketTap;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UdpOverEpollTest {
    private static final InetSocketAddress ANY_PORT = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    @Test
    void oversizedPacketsAndThrowingReceiversCostOnePacketEach() throws Exception {
        BlockingQueue<Integer> lengths = new LinkedBlockingQueue<>();
        AtomicInteger oversized = new AtomicInteger();
        AtomicInteger faults = new AtomicInteger();
        SocketMonitor watch =
                new SocketMonitor(PacketTap.NONE, oversized::incrementAndGet, () -> {}, faults::incrementAndGet);
        try (EpollLoop loop = EpollLoop.start("test");
                DatagramSocket peer = new DatagramSocket(ANY_PORT)) {
            UdpSocket socket = loop.openUdp(
                    ANY_PORT,
                    (datagram, from) -> {
                        datagram.getInt(0);
                        lengths.add(datagram.remaining());
                    },
                    watch);
            for (int length : new int[] {2049, 9000, 1, 2048}) {
                peer.send(new DatagramPacket(new byte[length], length, socket.localAddress()));
            }
            assertThat(lengths.poll(30, TimeUnit.SECONDS)).isEqualTo(2048);
            assertThat(oversized).hasValue(2);
            assertThat(faults).hasValue(1);
            assertThatThrownBy(() -> loop.openUdp(socket.localAddress(), (datagram, from) -> {}))
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void whatIsSentJustBeforeClosingArrivesDespiteEarlierFailures() throws Exception {
        AtomicInteger unsent = new AtomicInteger();
        SocketMonitor watch = new SocketMonitor(PacketTap.NONE, () -> {}, unsent::incrementAndGet, () -> {});
        CompletableFuture<InetSocketAddress> bound = new CompletableFuture<>();
        try (DatagramSocket peer = new DatagramSocket(ANY_PORT)) {
            InetSocketAddress to = (InetSocketAddress) peer.getLocalSocketAddress();
            try (EpollLoop loop = EpollLoop.start("test")) {
                loop.execute(() -> {
                    throw new IllegalStateException("a faulty task");
                });
                loop.execute(() -> {
                    try {
                        UdpSocket socket = loop.openUdp(ANY_PORT, (datagram, from) -> {}, watch);
                        socket.send(ByteBuffer.allocate(70_000), to);
                        socket.send(ByteBuffer.allocate(3), to);
                        bound.complete(socket.localAddress());
                    } catch (IOException e) {
                        bound.completeExceptionally(e);
                    }
                });
            }
            DatagramPacket packet = new DatagramPacket(new byte[10], 10);
            peer.setSoTimeout(30_000);
            peer.receive(packet);
            assertThat(packet.getLength()).isEqualTo(3);
            assertThat(packet.getSocketAddress()).isEqualTo(bound.get());
            assertThat(unsent).hasValue(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "::1"})
    void eachOfTwoPeersGetsItsOwnAnswers(String host) throws Exception {
        InetSocketAddress any = new InetSocketAddress(host, 0);
        Assumptions.assumeTrue(NetworkInterface.getByInetAddress(any.getAddress()) != null);
        AtomicReference<UdpSocket> echo = new AtomicReference<>();
        try (EpollLoop loop = EpollLoop.start("test").forSpeech(46);
                DatagramSocket one = new DatagramSocket(any);
                DatagramSocket other = new DatagramSocket(any)) {
            echo.set(loop.openUdp(any, (datagram, from) -> echo.get().send(datagram, from)));
            int length = 0;
            for (DatagramSocket peer : List.of(one, one, other, one)) {
                peer.setSoTimeout(30_000);
                peer.send(
                        new DatagramPacket(new byte[length], length, echo.get().localAddress()));
                DatagramPacket answer = new DatagramPacket(new byte[10], 10);
                peer.receive(answer);

                assertThat(answer.getLength()).isEqualTo(length++);
                assertThat(answer.getSocketAddress()).isEqualTo(echo.get().localAddress());
            }
        }
    }

    @Test
    void aClosedLoopHasFreedItsPortsAndOpensNoMore() throws Exception {
        EpollLoop loop = EpollLoop.start("test");
        InetSocketAddress bound = loop.openUdp(ANY_PORT, (datagram, from) -> {}).localAddress();
        loop.close();

        assertThatThrownBy(() -> loop.openUdp(bound, (datagram, from) -> {})).hasMessage("Loop test is closed");
        new DatagramSocket(bound).close();
    }
}
