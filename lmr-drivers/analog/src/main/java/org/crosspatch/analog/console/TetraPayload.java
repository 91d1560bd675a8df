package org.crosspatch.analog.console;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * TETRA speech in RTP, after the Internet-Draft draft-ietf-payload-tetra: blocks of 20 bytes, each a 16-bit header and
 * one 30 ms frame. Two blocks that share a time slot on the air are a pair, and carry the same control bits.
 */
final class TetraPayload {
    static final int BLOCK_BYTES = 20;

    private static final int HEADER_BYTES = 2;
    private static final int FIRST_OF_PAIR = 0x80;
    private static final int STEALING_SHIFT = 3;
    private static final int STEALING_MASK = 7;
    private static final int FIRST_IS_BAD = 0x04;
    private static final int SECOND_IS_BAD = 0x02;
    private static final int NOT_DECRYPTED = 0x01;
    private static final int LAST_SPEECH_BIT = 0x80;

    /** From this value up the first block of a pair was stolen for signalling; from the other, both were. */
    private static final int FIRST_STOLEN = 1;

    private static final int BOTH_STOLEN = 3;

    private boolean pairOpen;

    /** One frame, or a pair. An empty array stands for a frame that was lost. */
    static byte[] write(List<byte[]> frames) {
        boolean pair = frames.size() == 2;
        int control = (frames.get(0).length == 0 ? FIRST_IS_BAD : 0)
                | (pair && frames.get(1).length == 0 ? SECOND_IS_BAD : 0);
        ByteBuffer payload = ByteBuffer.allocate(BLOCK_BYTES * frames.size());
        for (int n = 0; n < frames.size(); n++) {
            payload.put(BLOCK_BYTES * n, (byte) (pair && n == 0 ? FIRST_OF_PAIR | control : control));
            payload.put(BLOCK_BYTES * n + HEADER_BYTES, frames.get(n));
        }
        return payload.array();
    }

    /** The frames of a stream's next payload; one that is stolen, bad or still encrypted is an empty array. */
    List<byte[]> read(byte[] payload) {
        List<byte[]> frames = new ArrayList<>();
        for (int at = 0; at + BLOCK_BYTES <= payload.length; at += BLOCK_BYTES) {
            int header = payload[at];
            boolean opensPair = (header & FIRST_OF_PAIR) != 0;
            boolean second = pairOpen && !opensPair;
            pairOpen = opensPair;
            boolean stolen = (header >> STEALING_SHIFT & STEALING_MASK) >= (second ? BOTH_STOLEN : FIRST_STOLEN);
            boolean bad = (header & (NOT_DECRYPTED | (second ? SECOND_IS_BAD : FIRST_IS_BAD))) != 0;
            byte[] frame = Arrays.copyOfRange(payload, at + HEADER_BYTES, at + BLOCK_BYTES);
            frame[frame.length - 1] &= (byte) LAST_SPEECH_BIT;
            frames.add(stolen || bad ? new byte[0] : frame);
        }
        return frames;
    }
}
