package org.crosspatch.media.talk;

import org.crosspatch.media.dsp.Level;

/** The level of each decoded frame in the hold buffer, and the level below which a frame is silence. All in dBFS. */
final class SpeechLevels {
    private final double[] levels;
    private final SilenceThreshold threshold = new SilenceThreshold();

    SpeechLevels(int capacity) {
        levels = new double[capacity];
    }

    /** @param concealed a concealed frame says nothing of the talker's noise */
    void measure(long position, short[] samples, boolean concealed) {
        double dbfs = Level.dbfs(samples);
        levels[Math.floorMod(position, levels.length)] = dbfs;
        if (!concealed) {
            threshold.add(dbfs);
        }
    }

    double at(long position) {
        return levels[Math.floorMod(position, levels.length)];
    }

    double silenceThreshold() {
        return threshold.dbfs();
    }
}
