package org.crosspatch.p25.word;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** The 15-byte word that opens a transmission. It names no talker and has no emergency flag. */
public record HeaderWord(EncryptionSync encryption, int group) {
    /** How many symbols each of the two header frames carries. */
    public static final int HALF = 18;

    private static final int BYTES = 15;
    private static final int ALGORITHM_AT = EncryptionSync.INDICATOR_BYTES + 1;
    private static final int GROUP_AT = 13;

    /** Corrects and reads the 36 symbols; empty if they are past correcting. */
    public static Optional<HeaderWord> fromSymbols(byte[] symbols) {
        return ReedSolomon.HEADER
                .decode(Hexbits.pack(symbols))
                .map(ByteBuffer::wrap)
                .map(word -> new HeaderWord(
                        new EncryptionSync(Byte.toUnsignedInt(word.get(ALGORITHM_AT))),
                        Short.toUnsignedInt(word.getShort(GROUP_AT))));
    }

    /** The first (0) or second (1) half of the coded word, one symbol to a byte. */
    public byte[] half(int index) {
        ByteBuffer word = ByteBuffer.allocate(BYTES)
                .put(ALGORITHM_AT, (byte) encryption.algorithm())
                .putShort(GROUP_AT, (short) group);
        byte[] symbols = Hexbits.unpack(ReedSolomon.HEADER.encode(word.array()));
        return Arrays.copyOfRange(symbols, index * HALF, (index + 1) * HALF);
    }
}
