package org.crosspatch.media.payload;

import java.nio.ByteBuffer;
import org.crosspatch.media.codec.amrwb.FrameType;

/**
 * The AMR-WB payload of RFC 4867 section 4: a mode request, a table of contents, then the frames. The two packings
 * differ only in whether each of those parts is padded to an octet.
 */
public enum AmrWbPayload implements PayloadFormat {
    BANDWIDTH_EFFICIENT,
    OCTET_ALIGNED;

    private static final int MODE_REQUEST_BITS = 4;

    // An entry of the table is F, FT and Q. Moved to the top of an octet, it is a frame's storage header plus F.
    private static final int ENTRY_BITS = 6;
    private static final int MORE_FOLLOW = 0x80;
    private static final int TYPE_AND_QUALITY = 0x7C;

    @Override
    public boolean read(ByteBuffer payload, PacketFrames frames) {
        frames.clear();
        int at = Byte.SIZE * payload.position() + padded(MODE_REQUEST_BITS);
        int speechBits = 0;
        for (boolean more = true; more; at += padded(ENTRY_BITS)) {
            if (at + ENTRY_BITS > Byte.SIZE * payload.limit() || frames.count() == PacketFrames.MAX_FRAMES) {
                return false;
            }
            int entry = get(payload, at, ENTRY_BITS);
            int type = FrameType.of((byte) entry);
            if (!FrameType.isValid(type)) {
                return false;
            }
            frames.addBlank(FrameType.storageBytes(type))[0] = (byte) (entry & TYPE_AND_QUALITY);
            speechBits += padded(FrameType.bits(type));
            more = (entry & MORE_FOLLOW) != 0;
        }
        if (octets(at + speechBits) != payload.limit()) {
            return false;
        }
        frames.requestMode((payload.get(payload.position()) & 0xFF) >> MODE_REQUEST_BITS);
        for (int i = 0; i < frames.count(); i++) {
            byte[] frame = frames.frame(i);
            int bits = FrameType.bits(FrameType.of(frame[0]));
            for (int done = 0; done < bits; done += Byte.SIZE) {
                frame[1 + done / Byte.SIZE] = (byte) get(payload, at + done, Math.min(Byte.SIZE, bits - done));
            }
            at += padded(bits);
        }
        return true;
    }

    @Override
    public void write(PacketFrames frames, ByteBuffer payload) {
        int at = Byte.SIZE * payload.position();
        put(payload, at, frames.modeRequest() << MODE_REQUEST_BITS, MODE_REQUEST_BITS);
        at += padded(MODE_REQUEST_BITS);
        for (int i = 0; i < frames.count(); i++) {
            int more = i + 1 < frames.count() ? MORE_FOLLOW : 0;
            put(payload, at, more | (frames.frame(i)[0] & TYPE_AND_QUALITY), ENTRY_BITS);
            at += padded(ENTRY_BITS);
        }
        for (int i = 0; i < frames.count(); i++) {
            byte[] frame = frames.frame(i);
            int bits = FrameType.bits(FrameType.of(frame[0]));
            for (int done = 0; done < bits; done += Byte.SIZE) {
                put(payload, at + done, frame[1 + done / Byte.SIZE], Math.min(Byte.SIZE, bits - done));
            }
            at += padded(bits);
        }
        payload.position(octets(at));
    }

    private int padded(int bits) {
        return this == OCTET_ALIGNED ? Byte.SIZE * octets(bits) : bits;
    }

    private static int octets(int bits) {
        return (bits + Byte.SIZE - 1) / Byte.SIZE;
    }

    /** Up to eight bits from a bit position, as the top of an octet. */
    private static int get(ByteBuffer in, int at, int count) {
        int index = at / Byte.SIZE;
        int shift = at % Byte.SIZE;
        int next = shift + count > Byte.SIZE ? in.get(index + 1) & 0xFF : 0;
        return top((in.get(index) << shift) | (next >> (Byte.SIZE - shift)), count);
    }

    /** Writes the top bits of an octet at a bit position, and zeros up to the end of the last octet that they reach. */
    private static void put(ByteBuffer out, int at, int octet, int count) {
        int index = at / Byte.SIZE;
        int shift = at % Byte.SIZE;
        int bits = top(octet, count);
        out.put(index, (byte) (top(out.get(index), shift) | (bits >> shift)));
        if (shift + count > Byte.SIZE) {
            out.put(index + 1, (byte) (bits << (Byte.SIZE - shift)));
        }
    }

    private static int top(int octet, int count) {
        return octet & (0xFF00 >> count) & 0xFF;
    }
}
