package org.crosspatch.analog.stage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.toolkit.audio.AudioLine;

/** Twenty milliseconds of audio, and whether anybody seems to be transmitting during it. */
public final class AudioFrame {
    /** What a frame means for an over. */
    public enum Signal {
        /** Ends an over. */
        ABSENT,
        /** Ends an over, but is no proof that a stuck signal has dropped: we are transmitting and cannot hear. */
        UNHEARD,
        /** Keeps an over going, but cannot start one: a pause, or what may be a repeater's tail. */
        UNSURE,
        /** Starts an over. */
        PRESENT
    }

    private final short[] samples;
    private final Signal signal;

    /** The same samples under each signal, so that changing it makes no object. */
    private final AudioFrame[] bySignal;

    /** Kept in the first of {@link #bySignal}, for all of them. */
    private boolean madeUp;

    private AudioFrame(short[] samples, Signal signal, AudioFrame[] bySignal) {
        this.samples = samples;
        this.signal = signal;
        this.bySignal = bySignal;
    }

    public static AudioFrame of(short[] samples) {
        Signal[] signals = Signal.values();
        AudioFrame[] bySignal = new AudioFrame[signals.length];
        Arrays.setAll(bySignal, i -> new AudioFrame(samples, signals[i], bySignal));
        return bySignal[0].with(Signal.PRESENT);
    }

    public static AudioFrame silence(Signal signal) {
        return of(new short[AudioLine.FRAME_SAMPLES]).with(signal);
    }

    /** How many frames it takes to cover a time. */
    public static int count(Duration time) {
        return (int) time.plus(AudioLine.FRAME_TIME).minusNanos(1).dividedBy(AudioLine.FRAME_TIME);
    }

    /** Audio of any length as frames, the last filled up with silence. */
    public static List<AudioFrame> split(short[] audio) {
        List<AudioFrame> frames = new ArrayList<>();
        for (int at = 0; at < audio.length; at += AudioLine.FRAME_SAMPLES) {
            frames.add(of(Arrays.copyOfRange(audio, at, at + AudioLine.FRAME_SAMPLES)));
        }
        return frames;
    }

    /** Stages work on them in place. */
    public short[] samples() {
        return samples;
    }

    public Signal signal() {
        return signal;
    }

    @SuppressWarnings("EnumOrdinal") // The array is laid out by it.
    public AudioFrame with(Signal changed) {
        return bySignal[changed.ordinal()];
    }

    /** Whether it stands in for a frame that was lost. */
    public boolean isMadeUp() {
        return bySignal[0].madeUp;
    }

    public AudioFrame madeUp(boolean forALostFrame) {
        bySignal[0].madeUp = forALostFrame;
        return this;
    }

    /** Wipes its samples. */
    public AudioFrame silenced(Signal changed) {
        Arrays.fill(samples, (short) 0);
        return with(changed);
    }

    public boolean isAbsent() {
        return signal == Signal.ABSENT || signal == Signal.UNHEARD;
    }

    /** Whether the signal is known to have dropped. */
    public boolean hasDropped() {
        return signal == Signal.ABSENT;
    }

    public double dbfs() {
        return Level.dbfs(samples);
    }
}
