package org.crosspatch.media.srtp;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/**
 * RTCP packets, and so floor messages, under one master key: eight octets in clear, then the ciphertext, the tag, the
 * index and the MKI. They are always encrypted. For one thread.
 */
public final class Srtcp {
    static final int HEADER_BYTES = 8;
    static final int SSRC_OFFSET = 4;

    private static final int KEY_LABEL = 3;
    private static final int ENCRYPTED = 0x8000_0000;

    /** An authentic packet. */
    public static final class Opened {
        private final byte[] rtcp;
        private final int index;

        private Opened(byte[] rtcp, int index) {
            this.rtcp = rtcp;
            this.index = index;
        }

        public ByteBuffer rtcp() {
            return ByteBuffer.wrap(rtcp);
        }

        public int ssrc() {
            return Srtcp.ssrc(rtcp);
        }

        public int index() {
            return index;
        }
    }

    private final SessionKey session;
    private final byte[] mki;

    public Srtcp(MasterKey key) {
        this(SessionKey.derive(key, KEY_LABEL), key.mki());
    }

    Srtcp(SessionKey session, byte[] mki) {
        this.session = session;
        this.mki = mki;
    }

    /** The caller must never use one SSRC and index twice under a key. */
    public byte[] seal(byte[] rtcp, int index) {
        byte[] body = session.seal(ssrc(rtcp), index, associated(rtcp, index), rtcp, HEADER_BYTES, rtcp.length);
        return ByteBuffer.allocate(HEADER_BYTES + body.length + Integer.BYTES + mki.length)
                .put(rtcp, 0, HEADER_BYTES)
                .put(body)
                .putInt(ENCRYPTED | index)
                .put(mki)
                .array();
    }

    /** Empty if it was not encrypted under this key, or has been changed. */
    public Optional<Opened> open(byte[] sealed) {
        int end = sealed.length - mki.length - Integer.BYTES;
        if (end < HEADER_BYTES + SessionKey.TAG_BYTES
                || sealed[end] >= 0
                || !Arrays.equals(sealed, end + Integer.BYTES, sealed.length, mki, 0, mki.length)) {
            return Optional.empty();
        }
        int index = ByteBuffer.wrap(sealed).getInt(end) & ~ENCRYPTED;
        return Optional.ofNullable(
                        session.open(ssrc(sealed), index, associated(sealed, index), sealed, HEADER_BYTES, end))
                .map(body -> new Opened(
                        ByteBuffer.allocate(HEADER_BYTES + body.length)
                                .put(sealed, 0, HEADER_BYTES)
                                .put(body)
                                .array(),
                        index));
    }

    static int ssrc(byte[] packet) {
        return ByteBuffer.wrap(packet).getInt(SSRC_OFFSET);
    }

    private static byte[] associated(byte[] packet, int index) {
        return ByteBuffer.allocate(HEADER_BYTES + Integer.BYTES)
                .put(packet, 0, HEADER_BYTES)
                .putInt(ENCRYPTED | index)
                .array();
    }
}
