package org.crosspatch.analog.mdc;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** A packet as the 112 bits that follow the sync word: a CRC, a rate-1/2 convolutional code, and interleaving. */
final class MdcCode {
    static final int BITS = 112;

    private static final int DATA_BITS = BITS / 2;
    private static final int CHECKED_BYTES = 4;
    private static final int CRC_POLYNOMIAL = 0x8408;
    private static final int ROWS = 7;
    private static final int COLUMNS = 16;

    /** Parity bit n covers the data bits this far before n. No two pairs lie equally far apart, so checks can vote. */
    private static final int[] TAPS = {0, 2, 5, 6};

    private static final int VOTES_TO_CORRECT = 3;

    /** A block that is further than this from what it decodes to passed its CRC by chance. */
    private static final int MAX_ERRORS = 14;

    private MdcCode() {}

    /** The bits in the order in which they are sent. */
    static boolean[] encode(MdcPacket packet) {
        byte[] bytes = {
            (byte) packet.operation(), (byte) packet.argument(), (byte) (packet.unit() >> 8), (byte) packet.unit(), 0, 0
        };
        int crc = crc(bytes);
        bytes[CHECKED_BYTES] = (byte) crc;
        bytes[CHECKED_BYTES + 1] = (byte) (crc >> 8);
        BitSet data = BitSet.valueOf(bytes);
        boolean[] sent = new boolean[BITS];
        for (int n = 0; n < DATA_BITS; n++) {
            sent[position(n)] = data.get(n);
            sent[position(DATA_BITS + n)] = parity(data, n);
        }
        return sent;
    }

    static Optional<MdcPacket> decode(boolean[] received) {
        byte[] bytes = Arrays.copyOf(corrected(received).toByteArray(), CHECKED_BYTES + 2);
        if (crc(bytes) != ((bytes[CHECKED_BYTES] & 0xFF) | (bytes[CHECKED_BYTES + 1] & 0xFF) << 8)) {
            return Optional.empty();
        }
        MdcPacket packet = new MdcPacket(bytes[0] & 0xFF, bytes[1] & 0xFF, (bytes[2] & 0xFF) << 8 | (bytes[3] & 0xFF));
        boolean[] sent = encode(packet);
        long errors =
                IntStream.range(0, BITS).filter(n -> sent[n] != received[n]).count();
        return errors <= MAX_ERRORS ? Optional.of(packet) : Optional.empty();
    }

    /** Majority-logic decoding: a data bit is turned over if most of the checks that cover it fail. */
    private static BitSet corrected(boolean[] received) {
        BitSet data = new BitSet();
        for (int n = 0; n < DATA_BITS; n++) {
            data.set(n, received[position(n)]);
        }
        for (int n = 0; n + TAPS[TAPS.length - 1] < DATA_BITS; n++) {
            int votes = 0;
            for (int tap : TAPS) {
                votes += parity(data, n + tap) == received[position(DATA_BITS + n + tap)] ? 0 : 1;
            }
            if (votes >= VOTES_TO_CORRECT) {
                data.flip(n);
            }
        }
        return data;
    }

    private static boolean parity(BitSet data, int n) {
        boolean parity = false;
        for (int tap : TAPS) {
            parity ^= n >= tap && data.get(n - tap);
        }
        return parity;
    }

    private static int position(int n) {
        return n % ROWS * COLUMNS + n / ROWS;
    }

    private static int crc(byte[] bytes) {
        int crc = 0;
        for (int i = 0; i < CHECKED_BYTES; i++) {
            crc ^= bytes[i] & 0xFF;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc >> 1) ^ ((crc & 1) == 0 ? 0 : CRC_POLYNOMIAL);
            }
        }
        return crc ^ 0xFFFF;
    }
}
