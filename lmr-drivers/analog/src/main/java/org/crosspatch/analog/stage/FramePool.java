package org.crosspatch.analog.stage;

import java.util.ArrayDeque;
import java.util.Deque;
import org.crosspatch.toolkit.audio.AudioLine;

/** Copies of frames for a stage that holds some back, made from those that it has released. */
public final class FramePool {
    private final Deque<AudioFrame> spare = new ArrayDeque<>();

    public AudioFrame copyOf(AudioFrame frame) {
        AudioFrame copy = spare.isEmpty()
                ? AudioFrame.silence(frame.signal())
                : spare.pop().with(frame.signal());
        System.arraycopy(frame.samples(), 0, copy.samples(), 0, AudioLine.FRAME_SAMPLES);
        return copy.madeUp(frame.isMadeUp());
    }

    /** Takes a copy back, and returns it: it stays as it is until the next is made. */
    public AudioFrame release(AudioFrame copy) {
        spare.push(copy);
        return copy;
    }
}
