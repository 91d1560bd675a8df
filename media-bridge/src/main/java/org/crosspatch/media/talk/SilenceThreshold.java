package org.crosspatch.media.talk;

import org.crosspatch.media.dsp.Level;

/** Learns from a burst's own frames below which level nobody is speaking. In doubt it errs low. */
final class SilenceThreshold {
    private static final int LOWEST_DBFS = (int) Level.SILENCE_DBFS;
    private static final double NOISE_SHARE = 0.10;
    private static final double SPEECH_SHARE = 0.98;

    /** Quiet whatever the rest of the burst is like. */
    private static final int INAUDIBLE_DBFS = -70;

    private static final int INAUDIBLE_BELOW_SPEECH_DB = 45;
    private static final int ABOVE_NOISE_DB = 6;

    // The softest frames are trusted to be noise, and not a soft sound of speech, once many of them are alike.
    private static final int STEADY_FRAMES = 20;
    private static final int STEADY_WITHIN_DB = 2;
    private static final int STEADY_NOISE_BELOW_SPEECH_DB = 15;
    private static final int DOUBTFUL_NOISE_BELOW_SPEECH_DB = 32;

    /** How many frames had each level, in steps of 1 dB from the lowest. */
    private final int[] histogram = new int[1 - LOWEST_DBFS];

    private int frames;

    void add(double dbfs) {
        histogram[(int) Math.round(dbfs) - LOWEST_DBFS]++;
        frames++;
    }

    double dbfs() {
        int noise = levelAbove(NOISE_SHARE);
        int speech = levelAbove(SPEECH_SHARE);
        int belowSpeech =
                framesNear(noise) >= STEADY_FRAMES ? STEADY_NOISE_BELOW_SPEECH_DB : DOUBTFUL_NOISE_BELOW_SPEECH_DB;
        int nearNoise = Math.min(noise + ABOVE_NOISE_DB, speech - belowSpeech);
        return Math.max(nearNoise, Math.max(INAUDIBLE_DBFS, speech - INAUDIBLE_BELOW_SPEECH_DB));
    }

    private int levelAbove(double share) {
        int step = 0;
        for (int below = histogram[0]; below < share * frames; below += histogram[step]) {
            step++;
        }
        return LOWEST_DBFS + step;
    }

    private int framesNear(int dbfs) {
        int count = 0;
        for (int level = Math.max(LOWEST_DBFS, dbfs - STEADY_WITHIN_DB);
                level <= Math.min(0, dbfs + STEADY_WITHIN_DB);
                level++) {
            count += histogram[level - LOWEST_DBFS];
        }
        return count;
    }
}
