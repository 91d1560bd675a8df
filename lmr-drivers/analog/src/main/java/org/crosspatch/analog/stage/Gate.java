package org.crosspatch.analog.stage;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.crosspatch.core.status.Counter;

/**
 * Cuts the audio into overs, each ended by a flush. A key-up is held back until it has proved to be more than noise,
 * and then passed on whole, with the audio from just before it.
 */
public final class Gate implements Stage {
    /** Twelve seconds: more than the longest guard time and minimum key-up together. */
    private static final int MAX_HELD_FRAMES = 600;

    private final int lookBackFrames;
    private final int minimumFrames;
    private final Counter ignored;
    private final Stage next;
    private final Deque<Frame> held = new ArrayDeque<>();
    private final FramePool copies = new FramePool();
    private boolean keyed;
    private boolean open;
    private int presentFrames;

    public Gate(Duration lookBack, Duration minimumKeyUp, Counter ignored, Stage next) {
        this.lookBackFrames = Frame.count(lookBack);
        this.minimumFrames = Math.max(1, Frame.count(minimumKeyUp));
        this.ignored = ignored;
        this.next = next;
    }

    /** Whether somebody seems to be transmitting, proved or not. */
    public boolean isKeyed() {
        return keyed;
    }

    @Override
    public void write(Frame frame) {
        if (frame.isAbsent()) {
            close();
            hold(frame, lookBackFrames);
        } else if (open) {
            next.write(frame);
        } else {
            keyed = true;
            hold(frame, MAX_HELD_FRAMES);
            open = frame.signal() == Frame.Signal.PRESENT && ++presentFrames >= minimumFrames;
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

    private void hold(Frame frame, int limit) {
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
