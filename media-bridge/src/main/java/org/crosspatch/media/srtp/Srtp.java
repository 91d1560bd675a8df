package org.crosspatch.media.srtp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import org.crosspatch.media.rtp.RtpHeader;

/** RTP packets under one master key: the header in clear, then the ciphertext, the tag and the MKI. For one thread. */
public final class Srtp {
    /** The rollover counter that some peers put after the MKI (RFC 4771, mode RCCm3). */
    public static final int TRAILER_BYTES = Integer.BYTES;

    static final int SEQUENCE_BITS = 16;
    static final int SEQUENCE_OFFSET = 2;
    static final int SSRC_OFFSET = 8;

    private static final int KEY_LABEL = 0;
    private static final int HAS_EXTENSION = 0x10;
    private static final int CSRC_COUNT = 0x0F;
    private static final int WORD = 4;

    private final SessionKey session;
    private final byte[] mki;

    public Srtp(MasterKey key) {
        this(SessionKey.derive(key, KEY_LABEL), key.mki());
    }

    Srtp(SessionKey session, byte[] mki) {
        this.session = session;
        this.mki = mki;
    }

    /** The index nearest to the highest so far that ends in this sequence number (RFC 3711 3.3.1). */
    public static long index(long highest, int sequence) {
        long nearest = highest + (short) (sequence - highest);
        return nearest < 0 ? sequence : nearest;
    }

    public static byte[] withTrailer(byte[] sealed, int rollovers) {
        return ByteBuffer.allocate(sealed.length + TRAILER_BYTES)
                .put(sealed)
                .putInt(rollovers)
                .array();
    }

    /** The caller must never use one SSRC, rollover count and sequence number twice under a key. */
    public byte[] seal(byte[] rtp, int rollovers) {
        byte[] header = Arrays.copyOf(rtp, headerBytes(rtp));
        byte[] body = session.seal(ssrc(rtp), index(rtp, rollovers), header, rtp, header.length, rtp.length);
        return ByteBuffer.allocate(header.length + body.length + mki.length)
                .put(header)
                .put(body)
                .put(mki)
                .array();
    }

    /** The RTP packet; empty if it was not sealed under this key and rollover count, or has been changed. */
    public Optional<byte[]> open(byte[] sealed, int rollovers) {
        int end = sealed.length - mki.length;
        int headerBytes = headerBytes(sealed);
        if (end - headerBytes < SessionKey.TAG_BYTES
                || !Arrays.equals(sealed, end, sealed.length, mki, 0, mki.length)) {
            return Optional.empty();
        }
        byte[] header = Arrays.copyOf(sealed, headerBytes);
        return Optional.ofNullable(
                        session.open(ssrc(sealed), index(sealed, rollovers), header, sealed, headerBytes, end))
                .map(payload -> ByteBuffer.allocate(headerBytes + payload.length)
                        .put(header)
                        .put(payload)
                        .array());
    }

    /** With the CSRC list and the extension. It exceeds the length of a packet that is cut short. */
    static int headerBytes(byte[] packet) {
        if (packet.length < RtpHeader.BYTES) {
            return RtpHeader.BYTES;
        }
        int fixed = RtpHeader.BYTES + WORD * (packet[0] & CSRC_COUNT);
        if ((packet[0] & HAS_EXTENSION) == 0) {
            return fixed;
        }
        int words = fixed + WORD > packet.length
                ? 0
                : Short.toUnsignedInt(ByteBuffer.wrap(packet).getShort(fixed + 2));
        return fixed + WORD + WORD * words;
    }

    static int ssrc(byte[] packet) {
        return ByteBuffer.wrap(packet).getInt(SSRC_OFFSET);
    }

    static int sequence(byte[] packet) {
        return Short.toUnsignedInt(ByteBuffer.wrap(packet).getShort(SEQUENCE_OFFSET));
    }

    static long index(byte[] packet, int rollovers) {
        return Integer.toUnsignedLong(rollovers) << SEQUENCE_BITS | sequence(packet);
    }
}
