package org.crosspatch.media.rtp;

import java.nio.ByteBuffer;

/** The header of an RTP packet. One instance is reused for every packet of a stream, so nothing is allocated. */
public final class RtpHeader {
    /** The length of the fixed part, which is all that {@link #write} writes. */
    public static final int BYTES = 12;

    private static final int VERSION_MASK = 0xC0;
    private static final int VERSION_2 = 0x80;
    private static final int HAS_PADDING = 0x20;
    private static final int HAS_EXTENSION = 0x10;
    private static final int CSRC_COUNT = 0x0F;
    private static final int MARKER = 0x80;
    private static final int PAYLOAD_TYPE = 0x7F;
    private static final int FIRST_RTCP_TYPE = 192;
    private static final int LAST_RTCP_TYPE = 223;
    private static final int WORD = 4;
    private static final int STUN_BYTES = 20;
    private static final int STUN_COOKIE = 0x2112_A442;

    private boolean marker;
    private int payloadType;
    private int sequence;
    private int timestamp;
    private int ssrc;

    public static boolean isVersion2(ByteBuffer packet) {
        return packet.hasRemaining() && (packet.get(packet.position()) & VERSION_MASK) == VERSION_2;
    }

    /** Whether a datagram only keeps a NAT mapping open: it is empty, or STUN (RFC 6263). */
    public static boolean isKeepAlive(ByteBuffer packet) {
        return !packet.hasRemaining()
                || (packet.remaining() >= STUN_BYTES
                        && (packet.get(packet.position()) & VERSION_MASK) == 0
                        && packet.getInt(packet.position() + WORD) == STUN_COOKIE);
    }

    /** Whether the buffer's remaining bytes begin as RTCP does (RFC 5761 section 4). */
    public static boolean isRtcp(ByteBuffer packet) {
        if (packet.remaining() < WORD || (packet.get(packet.position()) & VERSION_MASK) != VERSION_2) {
            return false;
        }
        int type = packet.get(packet.position() + 1) & 0xFF;
        return type >= FIRST_RTCP_TYPE && type <= LAST_RTCP_TYPE;
    }

    /**
     * Reads the header at the buffer's position and narrows the buffer to the payload: past any CSRC list and
     * extension, and short of any padding.
     *
     * @return false, with the buffer and this header unchanged, if it is not a whole packet of RTP version 2
     */
    public boolean parse(ByteBuffer packet) {
        int start = packet.position();
        int end = packet.limit();
        if (end - start < BYTES || (packet.get(start) & VERSION_MASK) != VERSION_2) {
            return false;
        }
        int flags = packet.get(start);
        int payloadStart = start + BYTES + WORD * (flags & CSRC_COUNT);
        if ((flags & HAS_EXTENSION) != 0) {
            if (payloadStart + WORD > end) {
                return false;
            }
            payloadStart += WORD + WORD * Short.toUnsignedInt(packet.getShort(payloadStart + 2));
        }
        boolean padded = (flags & HAS_PADDING) != 0;
        int padding = padded ? packet.get(end - 1) & 0xFF : 0;
        if (payloadStart > end - padding || (padded && padding == 0)) {
            return false;
        }
        parseFixedPart(packet);
        packet.limit(end - padding).position(payloadStart);
        return true;
    }

    /** Reads the first {@link #BYTES} bytes alone, as of a packet whose rest is encrypted. The buffer is unchanged. */
    public boolean parseFixedPart(ByteBuffer packet) {
        int start = packet.position();
        if (packet.remaining() < BYTES || (packet.get(start) & VERSION_MASK) != VERSION_2) {
            return false;
        }
        int second = packet.get(start + 1);
        set(
                (second & MARKER) != 0,
                second,
                packet.getShort(start + 2),
                packet.getInt(start + 4),
                packet.getInt(start + 8));
        return true;
    }

    /** Sets every field; the payload type is cut to 7 bits and the sequence number to 16. */
    public RtpHeader set(boolean marker, int payloadType, int sequence, int timestamp, int ssrc) {
        this.marker = marker;
        this.payloadType = payloadType & PAYLOAD_TYPE;
        this.sequence = sequence & 0xFFFF;
        this.timestamp = timestamp;
        this.ssrc = ssrc;
        return this;
    }

    /** Writes {@link #BYTES} bytes at the buffer's position. */
    public void write(ByteBuffer packet) {
        packet.put((byte) VERSION_2)
                .put((byte) (marker ? MARKER | payloadType : payloadType))
                .putShort((short) sequence)
                .putInt(timestamp)
                .putInt(ssrc);
    }

    public boolean marker() {
        return marker;
    }

    public int payloadType() {
        return payloadType;
    }

    /** From 0 to 65535. */
    public int sequence() {
        return sequence;
    }

    /** It wraps, so compare two by subtracting them. */
    public int timestamp() {
        return timestamp;
    }

    public int ssrc() {
        return ssrc;
    }
}
