package org.crosspatch.media.dsp;

/** How loud a frame is. */
public final class Level {
    /** What digital silence reads, and the lowest reading there is. */
    public static final double SILENCE_DBFS = -100;

    private static final double FULL_SCALE_POWER = 32768.0 * 32768.0;

    private Level() {}

    /** The RMS level in dB below a full-scale square wave; a full-scale sine reads -3. */
    public static double dbfs(short[] samples, int count) {
        long energy = 0;
        for (int n = 0; n < count; n++) {
            energy += (long) samples[n] * samples[n];
        }
        return energy == 0 ? SILENCE_DBFS : Math.max(SILENCE_DBFS, 10 * Math.log10(energy / FULL_SCALE_POWER / count));
    }

    public static double dbfs(short[] samples) {
        return dbfs(samples, samples.length);
    }
}
