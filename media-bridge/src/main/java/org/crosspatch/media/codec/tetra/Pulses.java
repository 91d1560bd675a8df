package org.crosspatch.media.codec.tetra;

import static org.crosspatch.media.codec.tetra.FrameFields.SUBFRAME;

import java.util.Arrays;

/**
 * The algebraic code of a subframe: four pulses, each on its own track of positions. From its lowest bit up, the
 * code holds a shift of all by one sample, a sign for all, and each pulse's slot on its track.
 */
final class Pulses {
    static final int COUNT = 4;
    /** Codes can name positions up to here; those past the subframe add nothing. */
    static final int POSITIONS = 64;

    static final int SHIFTED = 1;
    static final int NEGATED = 2;
    static final float FIRST_AMPLITUDE = 2896f / 2048;

    private static final float[] AMPLITUDES = {FIRST_AMPLITUDE, -1, 1, -1};
    private static final int[] LOWEST_BIT = {2, 7, 10, 13};

    private Pulses() {}

    /** The first pulse may take any even position, the others every eighth. */
    static int spacing(int pulse) {
        return pulse == 0 ? 2 : 8;
    }

    static int firstPosition(int pulse) {
        return 2 * pulse;
    }

    /** The bits of the code that put a pulse at a position of its track, shifted or not. */
    static int codeOf(int pulse, int position) {
        return (position / spacing(pulse)) << LOWEST_BIT[pulse];
    }

    /** Writes the pulses, each replaced by a copy of {@code shape}. */
    static void render(int code, float[] shape, float[] out) {
        Arrays.fill(out, 0);
        for (int pulse = 0; pulse < COUNT; pulse++) {
            int slot = (code >> LOWEST_BIT[pulse]) % (POSITIONS / spacing(pulse));
            int position = firstPosition(pulse) + slot * spacing(pulse) + (code & SHIFTED);
            float amplitude = (code & NEGATED) == 0 ? AMPLITUDES[pulse] : -AMPLITUDES[pulse];
            for (int n = position; n < SUBFRAME; n++) {
                out[n] += amplitude * shape[n - position];
            }
        }
    }
}
