package org.crosspatch.p25.v24;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/** The messages of Cisco's serial tunnel, each of which holds one HDLC frame without flags or checksum. */
public final class StunFrames {
    private static final int MARKER = 0x0831;
    private static final int DATA = 0;
    private static final int HEAD_BYTES = 7;
    private static final int LENGTH_AT = 4;
    private static final int MAX_PAYLOAD = 2104;

    private final ByteBuffer message = ByteBuffer.allocate(HEAD_BYTES + MAX_PAYLOAD);
    private final Consumer<byte[]> frames;
    private int group;

    public StunFrames(int group, Consumer<byte[]> frames) {
        this.group = group;
        this.frames = frames;
    }

    /** Returns false if the bytes are not STUN, after which nothing more on that connection can be trusted. */
    public boolean add(byte[] bytes) {
        for (byte next : bytes) {
            if (message.put(next).position() < HEAD_BYTES) {
                continue;
            }
            int length = Short.toUnsignedInt(message.getShort(LENGTH_AT));
            if (message.getShort(0) != MARKER || length > MAX_PAYLOAD) {
                message.clear();
                return false;
            }
            if (message.position() == HEAD_BYTES + length) {
                message.clear();
                deliver(length);
            }
        }
        return true;
    }

    /** Forgets half a message. */
    public void reset() {
        message.clear();
    }

    /** A frame as a message, in the group that the other end last used. */
    public byte[] wrap(byte[] frame) {
        return ByteBuffer.allocate(HEAD_BYTES + frame.length)
                .putShort((short) MARKER)
                .putShort((short) DATA)
                .putShort((short) frame.length)
                .put((byte) group)
                .put(frame)
                .array();
    }

    /** The router's greeting has another type, and needs no answer. */
    private void deliver(int length) {
        if (message.getShort(2) == DATA) {
            group = message.get(HEAD_BYTES - 1);
            frames.accept(Arrays.copyOfRange(message.array(), HEAD_BYTES, HEAD_BYTES + length));
        }
    }
}
