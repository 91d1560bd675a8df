package org.crosspatch.media.codec.imbe;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.crosspatch.media.codec.vocoder.Bits;
import org.crosspatch.media.codec.vocoder.Table;

/** How the 88 bits are shared out, which depends on the number of harmonics. Fields are numbered as b0, b1 and so on. */
final class FrameLayout {
    static final int PITCH = 0;
    static final int VOICING = 1;
    static final int GAIN = 2;
    /** Five fields of coarse spectral shape start here. */
    static final int COARSE_SHAPE = 3;
    /** The fine shape follows, block by block. */
    static final int FINE_SHAPE = 8;

    static final int BLOCKS = 6;

    private static final FrameLayout[] BY_HARMONICS = loadAll();

    private final int[] blockLengths;
    private final int[] fieldOfBit;
    private final int[] weightOfBit;
    private final int[] fieldWidths;
    private final double[] steps;

    private FrameLayout(int harmonics, Table blocks, Table order) {
        blockLengths = IntStream.rangeClosed(1, BLOCKS)
                .map(i -> blocks.ints("J" + i)[0])
                .toArray();
        fieldOfBit = order.ints("m");
        weightOfBit = order.ints("bit");
        fieldWidths = new int[harmonics + 2];
        steps = new double[harmonics + 2];
    }

    static FrameLayout of(int harmonics) {
        return BY_HARMONICS[harmonics];
    }

    int blockLength(int block) {
        return blockLengths[block];
    }

    void unpack(byte[] frame, int[] fields) {
        Arrays.fill(fields, 0);
        for (int bit = 0; bit < fieldOfBit.length; bit++) {
            fields[fieldOfBit[bit]] |= Bits.get(frame, bit) << weightOfBit[bit];
        }
    }

    void pack(int[] fields, byte[] frame) {
        for (int bit = 0; bit < fieldOfBit.length; bit++) {
            Bits.set(frame, bit, fields[fieldOfBit[bit]] >> weightOfBit[bit]);
        }
    }

    /** What a shape field's code is worth. A field of no bits is worth nothing. */
    double dequantise(int field, int code) {
        return steps[field] * (code - ((1 << fieldWidths[field]) - 1) / 2.0);
    }

    int quantise(int field, double value) {
        int codes = 1 << fieldWidths[field];
        return codes == 1 ? 0 : (int) Math.max(0, Math.min(codes - 1, value / steps[field] + codes / 2.0));
    }

    private static FrameLayout[] loadAll() {
        Table blocks = Table.load(FrameLayout.class, "imbe_block_lengths");
        Table order = Table.load(FrameLayout.class, "imbe_bit_order");
        Table coarse = Table.load(FrameLayout.class, "imbe_gain_allocation");
        Table fine = Table.load(FrameLayout.class, "imbe_dct_allocation");
        double[] stepOfWidth = Table.load(FrameLayout.class, "imbe_dct_step").doubles("step");
        double[] spread = Table.load(FrameLayout.class, "imbe_dct_sigma").doubles("sigma");
        FrameLayout[] layouts = new FrameLayout[SpeechModel.MAX_HARMONICS + 1];
        for (int harmonics = SpeechModel.MIN_HARMONICS; harmonics < layouts.length; harmonics++) {
            FrameLayout layout = new FrameLayout(harmonics, blocks.where("L", harmonics), order.where("L", harmonics));
            layout.allocateCoarse(coarse.where("L", harmonics));
            layout.allocateFine(fine.where("L", harmonics), stepOfWidth, spread);
            layouts[harmonics] = layout;
        }
        return layouts;
    }

    private void allocateCoarse(Table rows) {
        System.arraycopy(rows.ints("bits"), 0, fieldWidths, COARSE_SHAPE, BLOCKS - 1);
        System.arraycopy(rows.doubles("step"), 0, steps, COARSE_SHAPE, BLOCKS - 1);
    }

    private void allocateFine(Table rows, double[] stepOfWidth, double[] spread) {
        int[] widths = rows.ints("bits");
        int[] coefficients = rows.ints("k");
        for (int i = 0; i < widths.length; i++) {
            fieldWidths[FINE_SHAPE + i] = widths[i];
            steps[FINE_SHAPE + i] = widths[i] == 0 ? 0 : stepOfWidth[widths[i] - 1] * spread[coefficients[i] - 2];
        }
    }
}
