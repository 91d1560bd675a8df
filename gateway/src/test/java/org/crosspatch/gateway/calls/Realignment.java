package org.crosspatch.gateway.calls;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.crosspatch.media.wav.Wav;

/**
 * Takes the changes of delay out of a recording. STOI assumes one delay throughout, so it marks speech down that is
 * heard perfectly well after a stall or a shortened pause.
 */
public final class Realignment {
    private static final int RATE = 8000;

    /** The envelope has a point every 2 ms, over 16 ms. All lengths below are in points. */
    private static final int HOP = 16;

    private static final int SPAN = 128;
    private static final int PIECE = 250;
    private static final int LONGEST_SHIFT = 500;

    private Realignment() {}

    /** Each half second of the original is matched with that part of the recording whose loudness follows it best. */
    public static Wav of(Wav recording, Wav original) {
        short[] heard = recording.resampled(RATE).samples();
        short[] aligned = new short[original.resampled(RATE).samples().length];
        double[] wanted = envelope(original.resampled(RATE).samples());
        double[] got = envelope(heard);
        for (int start = 0; start < wanted.length; start += PIECE) {
            int piece = start;
            int shift = IntStream.rangeClosed(-LONGEST_SHIFT, LONGEST_SHIFT)
                    .boxed()
                    .min(Comparator.comparingDouble(candidate -> distance(wanted, got, piece, candidate)))
                    .orElseThrow();
            for (int n = start * HOP; n < Math.min(aligned.length, (start + PIECE) * HOP); n++) {
                int from = n + shift * HOP;
                aligned[n] = from >= 0 && from < heard.length ? heard[from] : 0;
            }
        }
        return new Wav(RATE, aligned);
    }

    private static double distance(double[] wanted, double[] got, int start, int shift) {
        double sum = 0;
        for (int at = start; at < Math.min(wanted.length, start + PIECE); at++) {
            sum += Math.abs(wanted[at] - (at + shift >= 0 && at + shift < got.length ? got[at + shift] : 0));
        }
        return sum;
    }

    private static double[] envelope(short[] samples) {
        return IntStream.range(0, samples.length / HOP)
                .mapToDouble(point ->
                        Math.sqrt(IntStream.range(point * HOP, Math.min(samples.length, point * HOP + SPAN))
                                .map(n -> Math.abs(samples[n]))
                                .sum()))
                .toArray();
    }
}
