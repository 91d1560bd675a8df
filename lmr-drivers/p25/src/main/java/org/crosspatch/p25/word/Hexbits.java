package org.crosspatch.p25.word;

import java.nio.ByteBuffer;

/** Converts between packed bytes and 6-bit symbols, one to a byte. Three bytes make four symbols. */
public final class Hexbits {
    private static final int BITS = 6;
    private static final int MASK = 0x3F;

    private Hexbits() {}

    public static byte[] unpack(byte[] packed) {
        ByteBuffer bytes = ByteBuffer.wrap(packed);
        byte[] symbols = new byte[packed.length / 3 * 4];
        for (int i = 0; i < symbols.length; i += 4) {
            int group = OctetFields.u24(bytes);
            for (int j = 0; j < 4; j++) {
                symbols[i + j] = (byte) ((group >> (BITS * (3 - j))) & MASK);
            }
        }
        return symbols;
    }

    /** Ignores the top two bits of each symbol, where some equipment reports errors. */
    public static byte[] pack(byte[] symbols) {
        ByteBuffer bytes = ByteBuffer.allocate(symbols.length / 4 * 3);
        for (int i = 0; i < symbols.length; i += 4) {
            int group = 0;
            for (int j = 0; j < 4; j++) {
                group = (group << BITS) | (symbols[i + j] & MASK);
            }
            OctetFields.put24(bytes, group);
        }
        return bytes.array();
    }
}
