package org.crosspatch.media.codec.imbe;

import static org.crosspatch.media.codec.imbe.BlockCode.GOLAY;
import static org.crosspatch.media.codec.imbe.BlockCode.HAMMING;

import java.util.Arrays;
import org.crosspatch.media.codec.vocoder.Bits;
import org.crosspatch.media.codec.vocoder.Table;

/** The 144 bits that an IMBE frame becomes on the air: error-protected, scrambled and interleaved. Not thread-safe. */
public final class ChannelCoding {
    public static final int BYTES = 18;

    /** Three in each Golay word and one in each Hamming word. */
    static final int MOST_CORRECTED_BITS = 15;

    /** The codes of u0 to u6. The seven bits of u7 go bare. */
    private static final BlockCode[] CODES = {GOLAY, GOLAY, GOLAY, GOLAY, HAMMING, HAMMING, HAMMING};

    private static final int BARE_BITS = 7;
    private static final Table INTERLEAVE = Table.load(ChannelCoding.class, "imbe_interleave");
    private static final int[] WORD_OF_BIT = INTERLEAVE.ints("vector");
    private static final int[] WEIGHT_OF_BIT = INTERLEAVE.ints("bit");

    private final int[] words = new int[CODES.length + 1];
    private final int[] corrected = new int[CODES.length];

    public void encode(byte[] frame, byte[] air) {
        int position = 0;
        for (int i = 0; i < CODES.length; i++) {
            words[i] = CODES[i].encode(Bits.read(frame, position, CODES[i].dataBits()));
            position += CODES[i].dataBits();
        }
        words[CODES.length] = Bits.read(frame, position, BARE_BITS);
        scramble(GOLAY.dataOf(words[0]));
        for (int bit = 0; bit < WORD_OF_BIT.length; bit++) {
            Bits.set(air, bit, words[WORD_OF_BIT[bit]] >> WEIGHT_OF_BIT[bit]);
        }
    }

    /** Recovers the 88 bits, and returns how many bit errors it corrected. */
    public int decode(byte[] air, byte[] frame) {
        Arrays.fill(words, 0);
        for (int bit = 0; bit < WORD_OF_BIT.length; bit++) {
            words[WORD_OF_BIT[bit]] |= Bits.get(air, bit) << WEIGHT_OF_BIT[bit];
        }
        scramble(GOLAY.dataOf(words[0] ^ GOLAY.errorsIn(words[0])));
        int position = 0;
        int total = 0;
        for (int i = 0; i < CODES.length; i++) {
            int errors = CODES[i].errorsIn(words[i]);
            Bits.write(frame, position, CODES[i].dataBits(), CODES[i].dataOf(words[i] ^ errors));
            position += CODES[i].dataBits();
            corrected[i] = Integer.bitCount(errors);
            total += corrected[i];
        }
        Bits.write(frame, position, BARE_BITS, words[CODES.length]);
        return total;
    }

    /** How many bits the last {@link #decode} corrected in one of the code words 0 to 6. */
    public int correctedIn(int word) {
        return corrected[word];
    }

    /** Seeding by u0 makes a wrong u0 show up as errors in all the other words. Doing it twice undoes it. */
    private void scramble(int u0) {
        int state = 16 * u0;
        for (int i = 1; i < CODES.length; i++) {
            for (int bit = CODES[i].wordBits() - 1; bit >= 0; bit--) {
                state = (173 * state + 13_849) & 0xFFFF;
                words[i] ^= (state >> 15) << bit;
            }
        }
    }
}
