package org.crosspatch.analog.mdc;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.crosspatch.toolkit.audio.AudioLine;

/**
 * Finds bursts in audio. The signal is minimum-shift keying around 1500 Hz, so at the end of each bit its phase against
 * a 1200 Hz carrier is the bit itself. Every sample is tried as the end of a burst: the sync word, if it is there, gives
 * the carrier's phase and polarity.
 */
final class MdcDemodulator {
    /** The matched filter is half a cosine, two bits long; a burst is found this many samples after its end. */
    static final int DELAY = MdcBurst.samplesIn(1) - 1;

    private static final int CENTRE_HERTZ = 1500;
    private static final int HISTORY = 2048;
    private static final int WORD_BITS = MdcBurst.SYNC_BITS + MdcCode.BITS;

    /** The share of the energy that must match the sync word: a clean burst has 0.8, and noise 0.025. */
    private static final double LEAST_MATCH = 0.4;

    /** How fast the carrier's phase follows a sender whose clock is off. */
    private static final double TRACKING = 0.1;

    private static final double[] FILTER_RE = filter(Math::cos);
    private static final double[] FILTER_IM = filter(Math::sin);

    private final short[] input = new short[HISTORY];
    private final double[] re = new double[HISTORY];
    private final double[] im = new double[HISTORY];
    private long now;
    private long deafUntil;

    /** Takes one sample, and returns the packet whose burst has just ended, if any. */
    Optional<MdcPacket> next(short sample) {
        now++;
        input[ago(0)] = sample;
        mixDown();
        Optional<MdcPacket> packet = now < deafUntil ? Optional.empty() : read();
        if (packet.isPresent()) {
            // The next few samples would find the same burst again.
            deafUntil = now + MdcBurst.samplesIn(MdcBurst.SYNC_BITS);
        }
        return packet;
    }

    private void mixDown() {
        double filteredRe = 0;
        double filteredIm = 0;
        for (int tap = 0; tap < FILTER_RE.length; tap++) {
            filteredRe += FILTER_RE[tap] * input[ago(tap)];
            filteredIm += FILTER_IM[tap] * input[ago(tap)];
        }
        double angle = 2 * Math.PI * (now * MdcBurst.BIT_RATE % AudioLine.SAMPLE_RATE) / AudioLine.SAMPLE_RATE;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        re[ago(0)] = filteredRe * cos + filteredIm * sin;
        im[ago(0)] = filteredIm * cos - filteredRe * sin;
    }

    private Optional<MdcPacket> read() {
        double sumRe = 0;
        double sumIm = 0;
        double energy = 0;
        for (int bit = 0; bit < MdcBurst.SYNC_BITS; bit++) {
            int at = endOf(bit);
            int sign = MdcBurst.syncBit(bit) ? 1 : -1;
            sumRe += sign * re[at];
            sumIm += sign * im[at];
            energy += re[at] * re[at] + im[at] * im[at];
        }
        boolean synced = sumRe * sumRe + sumIm * sumIm > LEAST_MATCH * MdcBurst.SYNC_BITS * energy;
        return synced
                ? MdcCode.decode(slice(sumRe / MdcBurst.SYNC_BITS, sumIm / MdcBurst.SYNC_BITS))
                : Optional.empty();
    }

    /** Decides each bit by whether it lies nearer to the phase of a one or to its opposite. */
    private boolean[] slice(double syncRe, double syncIm) {
        double oneRe = syncRe;
        double oneIm = syncIm;
        boolean[] bits = new boolean[MdcCode.BITS];
        for (int bit = 0; bit < bits.length; bit++) {
            int at = endOf(MdcBurst.SYNC_BITS + bit);
            bits[bit] = re[at] * oneRe + im[at] * oneIm > 0;
            int sign = bits[bit] ? 1 : -1;
            oneRe += TRACKING * (sign * re[at] - oneRe);
            oneIm += TRACKING * (sign * im[at] - oneIm);
        }
        return bits;
    }

    private int endOf(int bit) {
        return ago(MdcBurst.samplesIn(WORD_BITS - 1 - bit));
    }

    private int ago(int samples) {
        return Math.floorMod(now - samples, HISTORY);
    }

    private static double[] filter(DoubleUnaryOperator wave) {
        return IntStream.rangeClosed(-DELAY, DELAY)
                .mapToDouble(n -> (double) n / AudioLine.SAMPLE_RATE)
                .map(time -> Math.cos(Math.PI / 2 * MdcBurst.BIT_RATE * time)
                        * wave.applyAsDouble(2 * Math.PI * CENTRE_HERTZ * time))
                .toArray();
    }
}
