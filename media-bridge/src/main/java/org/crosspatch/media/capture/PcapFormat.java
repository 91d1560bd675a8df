package org.crosspatch.media.capture;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Instant;

/** The pieces of a pcap file: its header, then any number of entries. */
public final class PcapFormat {
    private static final int MAGIC = 0xA1B2C3D4;
    private static final int VERSION_2_4 = 0x00020004;
    private static final int SNAP_LENGTH = 262_144;
    private static final int LINK_TYPE_RAW_IP = 101;
    private static final int FILE_HEADER = 24;
    private static final int RECORD_HEADER = 16;

    private PcapFormat() {}

    public static byte[] fileHeader() {
        return ByteBuffer.allocate(FILE_HEADER)
                .putInt(MAGIC)
                .putInt(VERSION_2_4)
                .putLong(0)
                .putInt(SNAP_LENGTH)
                .putInt(LINK_TYPE_RAW_IP)
                .array();
    }

    /** One UDP datagram. */
    public static byte[] entry(Instant at, InetSocketAddress from, InetSocketAddress to, ByteBuffer payload) {
        byte[] packet = IpPacket.udp(from, to, payload);
        return ByteBuffer.allocate(RECORD_HEADER + packet.length)
                .putInt((int) at.getEpochSecond())
                .putInt(at.getNano() / 1000)
                .putInt(packet.length)
                .putInt(packet.length)
                .put(packet)
                .array();
    }
}
