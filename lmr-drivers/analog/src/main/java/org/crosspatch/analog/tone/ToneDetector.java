package org.crosspatch.analog.tone;

import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.analog.stage.AudioStage;
import org.crosspatch.toolkit.audio.AudioLine;

/** Finds a console's keying tones. All but the audio that rides on the low-level guard tone becomes silence. */
public final class ToneDetector implements AudioStage {
    private static final double LEAST_HIGH_LEVEL_DBFS = -30;

    /** A frame is the guard tone alone if all else in it adds less than this. */
    private static final double PURITY_DB = 1.5;

    private static final int LEAST_HIGH_LEVEL_FRAMES = 3;

    /** How much softer than it should be the low-level tone may arrive. */
    private static final double LOW_LEVEL_MARGIN_DB = 10;

    /** Speech can cancel the low-level tone for a moment. */
    private static final int MISSES_TOLERATED = 4;

    private static final double RESONANCE = 2 * Math.cos(2 * Math.PI * ToneKeyer.GUARD_HERTZ / AudioLine.SAMPLE_RATE);

    private enum State {
        IDLE,
        /** From the high-level tone until the function tone is over. */
        KEYING,
        KEYED
    }

    private final AudioStage next;
    private State state = State.IDLE;
    private int highLevelFrames;
    private int framesLeft;
    private double holdingDbfs;

    public ToneDetector(AudioStage next) {
        this.next = next;
    }

    @Override
    public void write(AudioFrame frame) {
        double guard = guardToneDbfs(frame.samples());
        boolean highLevel = guard >= LEAST_HIGH_LEVEL_DBFS && frame.dbfs() - guard < PURITY_DB;
        highLevelFrames = highLevel ? highLevelFrames + 1 : 0;
        if (highLevelFrames >= LEAST_HIGH_LEVEL_FRAMES) {
            state = State.KEYING;
            holdingDbfs = guard + ToneKeyer.LOW_LEVEL_DB - LOW_LEVEL_MARGIN_DB;
            // One frame more, as the tones do not change where frames do.
            framesLeft = ToneKeyer.FUNCTION_FRAMES + 1;
        } else if (state != State.IDLE && --framesLeft < 0) {
            state = State.IDLE;
            holdIf(guard >= holdingDbfs);
        } else if (state == State.KEYED) {
            holdIf(guard >= holdingDbfs);
        }
        next.write(state == State.KEYED ? frame : frame.silenced(AudioFrame.Signal.ABSENT));
    }

    @Override
    public void flush() {
        state = State.IDLE;
        highLevelFrames = 0;
        next.flush();
    }

    private void holdIf(boolean toneHeard) {
        if (toneHeard) {
            state = State.KEYED;
            framesLeft = MISSES_TOLERATED;
        }
    }

    /** Goertzel's algorithm. */
    private static double guardToneDbfs(short[] samples) {
        double last = 0;
        double beforeLast = 0;
        for (short sample : samples) {
            double now = sample / 32768.0 + RESONANCE * last - beforeLast;
            beforeLast = last;
            last = now;
        }
        double power = last * last + beforeLast * beforeLast - RESONANCE * last * beforeLast;
        return 10 * Math.log10(Math.max(1e-12, 2 * power / samples.length / samples.length));
    }
}
