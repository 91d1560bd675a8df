package org.crosspatch.gateway.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** A UDP socket that keeps what it has read. */
final class UdpPeer implements AutoCloseable {
    private final DatagramSocket socket;
    private final List<byte[]> received = new ArrayList<>();

    UdpPeer(InetSocketAddress own) throws IOException {
        socket = new DatagramSocket(own);
        socket.setReceiveBufferSize(1 << 20);
    }

    int port() {
        return socket.getLocalPort();
    }

    void send(byte[] datagram, InetSocketAddress to) throws IOException {
        socket.send(new DatagramPacket(datagram, datagram.length, to));
    }

    List<String> texts() {
        return received.stream().map(bytes -> new String(bytes, UTF_8)).toList();
    }

    /** The first that matches, whether it has come or is yet to come. */
    String awaitText(Predicate<String> wanted) throws IOException {
        awaitAll(all -> texts().stream().anyMatch(wanted));
        return texts().stream().filter(wanted).findFirst().orElseThrow();
    }

    void awaitAll(Predicate<List<byte[]>> enough) throws IOException {
        long deadline = System.nanoTime() + Await.LIMIT.toNanos();
        while (!enough.test(received)) {
            DatagramPacket packet = new DatagramPacket(new byte[65_535], 65_535);
            socket.setSoTimeout((int) Math.max(1, (deadline - System.nanoTime()) / 1_000_000));
            try {
                socket.receive(packet);
            } catch (SocketTimeoutException e) {
                throw new AssertionError("Gave up waiting on port " + port() + ", which got " + texts(), e);
            }
            received.add(Arrays.copyOf(packet.getData(), packet.getLength()));
        }
    }

    @Override
    public void close() {
        socket.close();
    }
}
