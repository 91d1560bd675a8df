package org.crosspatch.analog.tone;

import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.analog.stage.AudioStage;
import org.crosspatch.analog.stage.Leveller;
import org.crosspatch.media.dsp.Samples;
import org.crosspatch.toolkit.audio.AudioLine;

/** Sends the tones that key a station, and mixes the low-level guard tone into all that follows. */
public final class ToneKeyer implements AudioStage {
    public static final int GUARD_HERTZ = 2175;

    static final double LOW_LEVEL_DB = -30;
    static final int FUNCTION_FRAMES = 2;

    private static final int HIGH_LEVEL_FRAMES = 6;
    private static final double FUNCTION_DB = -10;

    /** How many frames at the start of an over the tones replace. The last lets the station's audio open. */
    public static final int KEYING_FRAMES = HIGH_LEVEL_FRAMES + FUNCTION_FRAMES + 1;

    private final double peak;
    private final int functionHertz;
    private final AudioStage next;
    private int frames;
    private double cycles;

    public ToneKeyer(double peakDbfs, int functionHertz, AudioStage next) {
        this.peak = Short.MAX_VALUE * Leveller.ratio(peakDbfs);
        this.functionHertz = functionHertz;
        this.next = next;
    }

    @Override
    public void write(AudioFrame frame) {
        if (frames < HIGH_LEVEL_FRAMES) {
            mix(frame.samples(), GUARD_HERTZ, 0);
        } else if (frames < HIGH_LEVEL_FRAMES + FUNCTION_FRAMES) {
            mix(frame.samples(), functionHertz, FUNCTION_DB);
        } else {
            mix(frame.samples(), GUARD_HERTZ, LOW_LEVEL_DB);
        }
        frames++;
        next.write(frame);
    }

    @Override
    public void flush() {
        frames = 0;
        cycles = 0;
        next.flush();
    }

    private void mix(short[] samples, int hertz, double decibels) {
        double amplitude = peak * Leveller.ratio(decibels);
        for (int n = 0; n < samples.length; n++) {
            samples[n] = Samples.saturate((float) (samples[n] + amplitude * Math.sin(2 * Math.PI * cycles)));
            cycles = (cycles + (double) hertz / AudioLine.SAMPLE_RATE) % 1;
        }
    }
}
