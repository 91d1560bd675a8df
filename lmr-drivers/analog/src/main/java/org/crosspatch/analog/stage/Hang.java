package org.crosspatch.analog.stage;

import java.time.Duration;

/** Bridges short gaps in the signal. */
public final class Hang implements Stage {
    private final int frames;
    private final Stage next;
    private int left;

    public Hang(Duration time, Stage next) {
        this.frames = Frame.count(time);
        this.next = next;
    }

    @Override
    public void write(Frame frame) {
        if (!frame.isAbsent()) {
            left = frames;
            next.write(frame);
        } else if (left > 0) {
            left--;
            next.write(frame.with(Frame.Signal.UNSURE));
        } else {
            next.write(frame);
        }
    }

    @Override
    public void flush() {
        left = 0;
        next.flush();
    }
}
