package org.crosspatch.analog.stage;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.crosspatch.core.status.Counter;

/**
 * Cuts the audio into overs, each ended by a flush. A key-up is held back until it has proved to be more than noise,
 * and then passed on whole, with the audio from just before it.
 */
public final class SquelchGate implements AudioStage {
    /** Twelve seconds: more than the longest guard time and minimum key-up together. */
    private static final int MAX_HELD_FRAMES = 600;

    private final int lookBackFrames;
    private final int minimumFrames;
    private final Counter ignored;
    private final AudioStage next;
    private final Deque<AudioFrame> held = new ArrayDeque<>();
    private final FramePool copies = new FramePool();
    private boolean keyed;
    private boolean open;
    private int presentFrames;

    public SquelchGate(Duration lookBack, Duration minimumKeyUp, Counter ignored, AudioStage next) {
        this.lookBackFrames = AudioFrame.count(lookBack);
        this.minimumFrames = Math.max(1, AudioFrame.count(minimumKeyUp));
        this.ignored = ignored;
        this.next = next;
    }

    /** Whether somebody seems to be transmitting, proved or not. */
    public boolean isKeyed() {
        return keyed;
    }

    @Override
    public void write(AudioFrame frame) {
        if (frame.isAbsent()) {
            close();
            hold(frame, lookBackFrames);
        } else if (open) {
            next.write(frame);
        } else {
            keyed = true;
            hold(frame, MAX_HELD_FRAMES);
            open = frame.signal() == AudioFrame.Signal.PRESENT && ++presentFrames >= minimumFrames;
            while (open && !held.isEmpty()) {
                next.write(copies.release(held.remove()));
            }
        }
    }

    @Override
    public void flush() {
        close();
        held.clear();
    }

    private void hold(AudioFrame frame, int limit) {
        held.add(copies.copyOf(frame));
        while (held.size() > limit) {
            copies.release(held.remove());
        }
    }

    private void close() {
        if (open) {
            next.flush();
        } else if (keyed) {
            ignored.increment();
        }
        open = false;
        keyed = false;
        presentFrames = 0;
    }
}
