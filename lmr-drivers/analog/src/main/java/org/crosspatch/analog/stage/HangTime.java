package org.crosspatch.analog.stage;

import java.time.Duration;

/** Bridges short gaps in the signal. */
public final class HangTime implements AudioStage {
    private final int frames;
    private final AudioStage next;
    private int left;

    public HangTime(Duration time, AudioStage next) {
        this.frames = AudioFrame.count(time);
        this.next = next;
    }

    @Override
    public void write(AudioFrame frame) {
        if (!frame.isAbsent()) {
            left = frames;
            next.write(frame);
        } else if (left > 0) {
            left--;
            next.write(frame.with(AudioFrame.Signal.UNSURE));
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
