package org.crosspatch.keys.material;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** The public name of a key: a 4-bit purpose tag, then 28 random bits (TS 33.180 annex G). */
public record KeyId(int value) {
    /** The tag of a group master key (GMK). */
    public static final int GROUP = 0;
    /** The tag of a signalling protection key (SPK). */
    public static final int SYSTEM = 3;

    private static final int RANDOM_BITS = 28;

    public static KeyId of(int tag, int randomBits) {
        return new KeyId(tag << RANDOM_BITS | lowBits(randomBits));
    }

    static int lowBits(int bits) {
        return bits & ((1 << RANDOM_BITS) - 1);
    }

    public int tag() {
        return value >>> RANDOM_BITS;
    }

    public byte[] octets() {
        return ByteBuffer.allocate(Integer.BYTES).putInt(value).array();
    }

    /** Eight hexadecimal digits. */
    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(value);
    }
}
