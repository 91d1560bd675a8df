package org.crosspatch.analog.channel;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.analog.stage.AudioFrame;
import org.crosspatch.analog.stage.AudioStage;
import org.crosspatch.analog.stage.Leveller;
import org.crosspatch.analog.tone.ToneKeyer;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.toolkit.audio.AudioLine;
import org.crosspatch.toolkit.audio.Pcm;

/** Keeps a frame going onto the line every 20 ms while the transmitter is keyed: speech, bursts, or else silence. */
final class LineSender {
    /** Speech that is this late is replaced by silence, before the far end takes the gap for an unkey. */
    private static final int LATE_FRAMES = 2;

    private static final Duration LATE = AudioLine.FRAME_TIME.multipliedBy(LATE_FRAMES);

    private final Loop loop;
    private final AudioLine line;
    private final AudioStage signalling;
    private final AudioStage speech;
    private final int keyingFrames;
    private final Timer pace;
    private final Runnable onLate = this::fillIn;
    private final AudioFrame spoken = AudioFrame.silence(AudioFrame.Signal.PRESENT);
    private long dueNanos;

    LineSender(Loop loop, Settings settings, AudioLine line) {
        this.loop = loop;
        this.line = line;
        pace = new Timer(loop);
        boolean tones = settings.get(AnalogSettings.TONE_KEYING);
        double toneDbfs = settings.get(AnalogSettings.TONE_LEVEL);
        keyingFrames = tones ? ToneKeyer.KEYING_FRAMES : 0;
        signalling = tones
                ? new ToneKeyer(toneDbfs, settings.get(AnalogSettings.FUNCTION_TONE), new ToLine())
                : new ToLine();
        speech = new Leveller(
                settings.get(AnalogSettings.TX_GAIN),
                tones ? toneDbfs : AnalogReceiver.CEILING_DBFS,
                AnalogSettings.notched(settings, signalling));
    }

    static List<AudioFrame> silence(int frames) {
        return Stream.generate(() -> AudioFrame.silence(AudioFrame.Signal.PRESENT))
                .limit(frames)
                .toList();
    }

    /** How many silent frames an over must start with, to make room for the keying tones. */
    int keyingFrames() {
        return keyingFrames;
    }

    /** Sends frames at the line's pace, the first at once; {@code then} runs when the frame after them is due. */
    void play(List<AudioFrame> frames, Runnable then) {
        pace.stop();
        dueNanos = loop.nanoTime();
        playRest(frames.iterator(), then);
    }

    /** Sends silence if no speech comes in time. */
    void awaitSpeech() {
        pace.start(LATE, onLate);
    }

    /** Sends a frame of PCM; a short one is filled up with silence. */
    void speak(byte[] pcm, int length) {
        Pcm.read(pcm, length, spoken.samples());
        speech.write(spoken);
        awaitSpeech();
    }

    void speakSilence() {
        speech.write(spoken.silenced(AudioFrame.Signal.PRESENT));
        awaitSpeech();
    }

    /** Unkeys once all has left, and then runs {@code unkeyed}. */
    void finish(Runnable unkeyed) {
        reset();
        line.flush(unkeyed);
    }

    void abort() {
        reset();
        line.abort();
    }

    private void fillIn() {
        for (int i = 0; i < LATE_FRAMES; i++) {
            speakSilence();
        }
    }

    private void reset() {
        pace.stop();
        speech.flush();
    }

    private void playRest(Iterator<AudioFrame> frames, Runnable then) {
        if (!frames.hasNext()) {
            then.run();
            return;
        }
        signalling.write(frames.next());
        dueNanos += AudioLine.FRAME_TIME.toNanos();
        pace.startUntil(dueNanos, () -> playRest(frames, then));
    }

    private final class ToLine implements AudioStage {
        @Override
        public void write(AudioFrame frame) {
            line.send(frame.samples());
        }

        /** The line is ended by {@link #finish} or {@link #abort}, which differ in what becomes of its buffer. */
        @Override
        public void flush() {}
    }
}
