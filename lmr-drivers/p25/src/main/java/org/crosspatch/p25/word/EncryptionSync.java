package org.crosspatch.p25.word;

/** The 12-byte word in each LDU2. Only its algorithm matters to a gateway that holds no keys. */
public record EncryptionSync(int algorithm) {
    public static final EncryptionSync CLEAR = new EncryptionSync(0x80);
    public static final int BYTES = 12;

    /** The length of the message indicator, which leads this word and the header word. */
    static final int INDICATOR_BYTES = 9;

    public static EncryptionSync parse(byte[] bytes) {
        return new EncryptionSync(Byte.toUnsignedInt(bytes[INDICATOR_BYTES]));
    }

    public boolean isClear() {
        return equals(CLEAR);
    }

    public byte[] bytes() {
        byte[] bytes = new byte[BYTES];
        bytes[INDICATOR_BYTES] = (byte) algorithm;
        return bytes;
    }
}
