package org.crosspatch.analog.mdc;

import org.crosspatch.toolkit.audio.AudioLine;

/** A burst as sound, at 1200 bit/s: a bit like the one before is a cycle of 1200 Hz, a changed bit 1800 Hz. */
public final class MdcBurst {
    static final int BIT_RATE = 1200;
    static final int SYNC_BITS = 40;

    private static final long SYNC = 0x07_09_2A_44_6FL;
    private static final int PREAMBLE_BITS = 56;

    static final int BITS = PREAMBLE_BITS + SYNC_BITS + MdcCode.BITS;

    /** About as loud as the peaks of ordinary speech: 12 dB below full scale. */
    private static final int PEAK = 8_192;

    private MdcBurst() {}

    /** The 173 ms of a packet's burst, at 8 kHz. */
    public static short[] sound(MdcPacket packet) {
        boolean[] bits = bits(packet);
        short[] samples = new short[samplesIn(BITS)];
        for (int n = 0; n < samples.length; n++) {
            double time = (double) n * BIT_RATE / AudioLine.SAMPLE_RATE;
            int index = (int) time;
            boolean before = index > 0 && bits[index - 1];
            // Each change adds half a cycle, so the phase at which a bit starts is given by the bit before.
            double cycles = (before ? 0.5 : 0) + (time - index) * (bits[index] == before ? 1 : 1.5);
            samples[n] = (short) Math.round(PEAK * Math.sin(2 * Math.PI * cycles));
        }
        return samples;
    }

    static boolean syncBit(int index) {
        return (SYNC >> (SYNC_BITS - 1 - index) & 1) != 0;
    }

    /** How many samples so many bits last, to the nearest. */
    static int samplesIn(int bits) {
        return (bits * AudioLine.SAMPLE_RATE + BIT_RATE / 2) / BIT_RATE;
    }

    private static boolean[] bits(MdcPacket packet) {
        boolean[] bits = new boolean[BITS];
        for (int n = 0; n < PREAMBLE_BITS + SYNC_BITS; n++) {
            bits[n] = n < PREAMBLE_BITS ? n % 2 == 1 : syncBit(n - PREAMBLE_BITS);
        }
        System.arraycopy(MdcCode.encode(packet), 0, bits, PREAMBLE_BITS + SYNC_BITS, MdcCode.BITS);
        return bits;
    }
}
