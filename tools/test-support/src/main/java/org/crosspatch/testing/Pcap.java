package org.crosspatch.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the UDP datagrams of a classic pcap file, over Ethernet or raw IP. Fragments and other protocols are left out. */
public final class Pcap {
    private static final int MAGIC = 0xA1B2C3D4;
    private static final int FILE_HEADER = 24;
    private static final int ETHERNET = 1;
    private static final int RAW_IP = 101;
    private static final int VLAN = 0x8100;
    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86DD;
    private static final int FRAGMENT_BITS = 0x3FFF;
    private static final int UDP = 17;
    private static final int UDP_HEADER = 8;

    private Pcap() {}

    /** One datagram; its time counts from the file's first packet. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Datagram(Duration time, InetSocketAddress from, InetSocketAddress to, byte[] payload) {
        public ByteBuffer buffer() {
            return ByteBuffer.wrap(payload);
        }
    }

    public static List<Datagram> read(Path file) {
        try {
            return read(ByteBuffer.wrap(Files.readAllBytes(file)));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file, e);
        }
    }

    private static List<Datagram> read(ByteBuffer file) throws IOException {
        file.order(file.getInt(0) == MAGIC ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        int linkType = file.getInt(20);
        if (file.getInt(0) != MAGIC || (linkType != ETHERNET && linkType != RAW_IP)) {
            throw new IOException("Not a classic pcap file of Ethernet or raw IP");
        }
        List<Datagram> datagrams = new ArrayList<>();
        Duration first = null;
        for (file.position(FILE_HEADER); file.hasRemaining(); ) {
            Duration time = Duration.ofSeconds(file.getInt(), file.getInt() * 1000L);
            first = first == null ? time : first;
            byte[] bytes = new byte[file.getInt()];
            file.position(file.position() + Integer.BYTES).get(bytes);
            ByteBuffer packet = ByteBuffer.wrap(bytes);
            if (linkType == RAW_IP || skipEthernetToIp(packet)) {
                datagram(time.minus(first), packet.slice()).ifPresent(datagrams::add);
            }
        }
        return datagrams;
    }

    private static boolean skipEthernetToIp(ByteBuffer frame) {
        int type = frame.position(12).getChar();
        while (type == VLAN) {
            type = frame.getInt() & 0xFFFF;
        }
        return type == IPV4 || type == IPV6;
    }

    private static Optional<Datagram> datagram(Duration time, ByteBuffer ip) throws IOException {
        boolean ipv4 = ip.get(0) >> 4 == 4;
        if (ip.get(ipv4 ? 9 : 6) != UDP || (ipv4 && (ip.getShort(6) & FRAGMENT_BITS) != 0)) {
            return Optional.empty();
        }
        byte[] from = new byte[ipv4 ? 4 : 16];
        byte[] to = new byte[from.length];
        ip.position(ipv4 ? 12 : 8).get(from).get(to);
        int udp = ipv4 ? 4 * (ip.get(0) & 0x0F) : 40;
        byte[] payload = new byte[Math.min(ip.getChar(udp + 4), ip.limit() - udp) - UDP_HEADER];
        ip.get(udp + UDP_HEADER, payload);
        return Optional.of(new Datagram(
                time,
                new InetSocketAddress(InetAddress.getByAddress(from), ip.getChar(udp)),
                new InetSocketAddress(InetAddress.getByAddress(to), ip.getChar(udp + 2)),
                payload));
    }
}
