package org.crosspatch.media.codec.imbe;

import org.crosspatch.media.codec.vocoder.Table;

/** A perfect error-correcting code: every received word lies within reach of exactly one code word. */
final class BlockCode {
    private static final Table PARITY = Table.load(BlockCode.class, "imbe_fec_parity");

    static final BlockCode GOLAY = new BlockCode(PARITY.where("code", "golay"), 11, 3);
    static final BlockCode HAMMING = new BlockCode(PARITY.where("code", "hamming"), 4, 1);

    private final int parityBits;
    /** The parity that each data bit brings, from the highest. */
    private final int[] generator;

    private final int[] errorOfSyndrome;

    private BlockCode(Table rows, int parityBits, int reach) {
        this.parityBits = parityBits;
        generator =
                rows.texts("parity").mapToInt(bits -> Integer.parseInt(bits, 2)).toArray();
        errorOfSyndrome = new int[1 << parityBits];
        listErrors(0, wordBits(), reach);
    }

    int dataBits() {
        return generator.length;
    }

    int wordBits() {
        return generator.length + parityBits;
    }

    int encode(int data) {
        int parity = 0;
        for (int i = 0; i < generator.length; i++) {
            parity ^= generator[i] * ((data >> (generator.length - 1 - i)) & 1);
        }
        return data << parityBits | parity;
    }

    /** The bits that differ from the nearest code word. */
    int errorsIn(int word) {
        return errorOfSyndrome[syndrome(word)];
    }

    int dataOf(int word) {
        return word >> parityBits;
    }

    private int syndrome(int word) {
        return word ^ encode(dataOf(word));
    }

    private void listErrors(int errors, int belowBit, int more) {
        errorOfSyndrome[syndrome(errors)] = errors;
        for (int bit = 0; more > 0 && bit < belowBit; bit++) {
            listErrors(errors | 1 << bit, bit, more - 1);
        }
    }
}
