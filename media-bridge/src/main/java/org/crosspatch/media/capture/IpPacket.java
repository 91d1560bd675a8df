package org.crosspatch.media.capture;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;

/** Puts the IP and UDP headers back around a payload, checksums included. */
final class IpPacket {
    /** The most that one UDP datagram can carry over IPv4. */
    static final int MAX_PAYLOAD = 65_507;

    private static final int IPV4_HEADER = 20;
    private static final int IPV6_HEADER = 40;
    private static final int UDP_HEADER = 8;
    private static final byte UDP = 17;
    private static final byte HOP_LIMIT = 64;
    private static final short DO_NOT_FRAGMENT = 0x4000;

    private IpPacket() {}

    /** A longer payload than {@link #MAX_PAYLOAD} is cut. */
    static byte[] udp(InetSocketAddress from, InetSocketAddress to, ByteBuffer payload) {
        boolean ipv4 = from.getAddress() instanceof Inet4Address && to.getAddress() instanceof Inet4Address;
        int payloadLength = Math.min(payload.remaining(), MAX_PAYLOAD);
        int udpLength = UDP_HEADER + payloadLength;
        int udpStart = ipv4 ? IPV4_HEADER : IPV6_HEADER;
        ByteBuffer packet = ByteBuffer.allocate(udpStart + udpLength);
        if (ipv4) {
            packet.putShort((short) 0x4500).putShort((short) packet.capacity());
            packet.putShort((short) 0).putShort(DO_NOT_FRAGMENT);
            packet.put(HOP_LIMIT).put(UDP).putShort((short) 0);
            packet.put(from.getAddress().getAddress()).put(to.getAddress().getAddress());
            packet.putShort(10, checksum(packet.array(), 0, IPV4_HEADER, 0));
        } else {
            packet.putInt(0x60000000).putShort((short) udpLength).put(UDP).put(HOP_LIMIT);
            packet.put(asIpv6(from.getAddress())).put(asIpv6(to.getAddress()));
        }
        packet.putShort((short) from.getPort()).putShort((short) to.getPort());
        packet.putShort((short) udpLength).putShort((short) 0);
        packet.put(payload.slice(payload.position(), payloadLength));
        // The two addresses stand right before the UDP header, so one pass covers them too.
        int addressesStart = udpStart - (ipv4 ? 8 : 32);
        short sum = checksum(packet.array(), addressesStart, packet.capacity(), UDP + udpLength);
        packet.putShort(udpStart + 6, sum == 0 ? (short) 0xFFFF : sum);
        return packet.array();
    }

    private static byte[] asIpv6(InetAddress address) {
        byte[] bytes = address.getAddress();
        return address instanceof Inet4Address
                ? ByteBuffer.allocate(16).putLong(0).putInt(0xFFFF).put(bytes).array()
                : bytes;
    }

    private static short checksum(byte[] bytes, int start, int end, int initial) {
        long sum = initial;
        for (int i = start; i < end; i++) {
            sum += (bytes[i] & 0xFF) << ((i - start) % 2 == 0 ? 8 : 0);
        }
        while (sum > 0xFFFF) {
            sum = (sum & 0xFFFF) + (sum >> 16);
        }
        return (short) ~sum;
    }
}
