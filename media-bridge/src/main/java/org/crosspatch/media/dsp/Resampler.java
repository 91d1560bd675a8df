package org.crosspatch.media.dsp;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Changes the sample rate of one stream with a polyphase Kaiser-windowed sinc filter.
 *
 * <p>Between 8 and 16 kHz it is flat to 3400 Hz, 70 dB down from 4200 Hz, and delays by 3 ms. At other rates those
 * figures scale with the lower of the two.
 */
public final class Resampler {
    public static final int MIN_RATE = 4_000;
    public static final int MAX_RATE = 384_000;

    /** Half the filter's length, in samples at the lower rate. */
    private static final int HALF_LENGTH = 24;
    /** The half-amplitude frequency, as a fraction of the lower rate. */
    private static final double CUTOFF = 0.475;

    private static final double KAISER_BETA = 7.2;
    /** Rates with hardly a common factor would need a phase for every sample; past this many taps they share. */
    private static final int MAX_TAPS = 1 << 20;

    private static final int BLOCK = 320;

    private final int up;
    private final int down;
    private final int delay;
    private final int taps;
    private final float[][] phases;
    /** The last {@code taps - 1} samples, then the block in hand. */
    private final float[] window;
    /** Only where one rate is twice the other, as on every talk path. */
    private final @Nullable Fir blockFilter;

    /** When the next output is due, from the start of the next block, in units of 1/up input samples. */
    private int due;

    public Resampler(int fromRate, int toRate) {
        if (Math.min(fromRate, toRate) < MIN_RATE || Math.max(fromRate, toRate) > MAX_RATE) {
            throw new IllegalArgumentException("Cannot resample from %d to %d Hz: rates must be from %d to %d Hz."
                    .formatted(fromRate, toRate, MIN_RATE, MAX_RATE));
        }
        int common =
                BigInteger.valueOf(fromRate).gcd(BigInteger.valueOf(toRate)).intValue();
        up = toRate / common;
        down = fromRate / common;
        double narrowing = Math.min(1, (double) toRate / fromRate);
        delay = fromRate == toRate ? 0 : (int) Math.ceil(HALF_LENGTH / narrowing);
        taps = Math.max(1, 2 * delay);
        phases = design(Math.min(up, MAX_TAPS / taps), delay, narrowing);
        window = new float[taps - 1 + BLOCK];
        blockFilter = up * down == 2 ? new Fir(BLOCK, taps) : null;
    }

    /** A whole recording at another rate, with the filter's delay taken out. */
    public static short[] convert(short[] samples, int fromRate, int toRate) {
        Resampler resampler = new Resampler(fromRate, toRate);
        resampler.due = resampler.delay * resampler.up;
        short[] flushed = Arrays.copyOf(samples, samples.length + resampler.delay);
        short[] converted = new short[resampler.maxOutput(samples.length)];
        resampler.process(flushed, flushed.length, converted);
        return converted;
    }

    /**
     * Takes {@code count} samples and writes all that are then due to the start of {@code out}, which must be another
     * array and hold {@link #maxOutput}. Returns how many it wrote.
     */
    public int process(short[] in, int count, short[] out) {
        if (up == down) {
            System.arraycopy(in, 0, out, 0, count);
            return count;
        }
        int written = 0;
        for (int start = 0; start < count; start += BLOCK) {
            int block = Math.min(BLOCK, count - start);
            for (int n = 0; n < block; n++) {
                window[taps - 1 + n] = in[start + n];
            }
            int outputs = Math.max(0, block * up - due + down - 1) / down;
            if (blockFilter == null) {
                filterEach(outputs, out, written);
            } else {
                filterByPhase(blockFilter, outputs, out, written);
            }
            written += outputs;
            due += outputs * down - block * up;
            System.arraycopy(window, block, window, 0, taps - 1);
        }
        return written;
    }

    /** The most samples that {@code count} input samples can give. */
    public int maxOutput(int count) {
        return Math.toIntExact(((long) count * up + down - 1) / down);
    }

    /** How far the output lags, in input samples. That many zeros flush the last real sample out. */
    public int delaySamples() {
        return delay;
    }

    private void filterEach(int outputs, short[] out, int offset) {
        for (int n = 0; n < outputs; n++) {
            int at = due + n * down;
            float[] phase = phases[(int) ((long) (at % up) * phases.length / up)];
            out[offset + n] = Samples.saturate(Samples.dot(phase, 0, window, at / up, taps));
        }
    }

    private void filterByPhase(Fir filter, int outputs, short[] out, int offset) {
        for (int first = 0; first < up; first++) {
            int at = due + first * down;
            int count = (outputs - first + up - 1) / up;
            float[] sums = filter.run(phases[at % up], window, at / up, down, count);
            for (int k = 0; k < count; k++) {
                out[offset + first + k * up] = Samples.saturate(sums[k]);
            }
        }
    }

    private static float[][] design(int phaseCount, int halfLength, double narrowing) {
        float[][] phases = new float[phaseCount][2 * halfLength];
        double bandwidth = 2 * CUTOFF * narrowing;
        double windowPeak = besselI0(KAISER_BETA);
        for (int phase = 0; phase < phaseCount; phase++) {
            for (int tap = 0; tap < 2 * halfLength; tap++) {
                double time = halfLength - 1 - tap + (double) phase / phaseCount;
                double angle = Math.PI * bandwidth * time;
                double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
                double edge = time / halfLength;
                double kaiser = besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge)) / windowPeak;
                phases[phase][tap] = (float) (bandwidth * sinc * kaiser);
            }
        }
        return phases;
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-10; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
