package org.crosspatch.analog.stage;

import java.time.Duration;
import org.crosspatch.core.time.Loop;

/** Ends an over that has gone on for too long, and allows no other until its signal has dropped. */
public final class TimeLimit implements AudioStage {
    private final Stopwatch keyed;
    private final Duration limit;
    private final Runnable onExceeded;
    private final AudioStage next;
    private boolean exceeded;

    public TimeLimit(Loop loop, Duration limit, Runnable onExceeded, AudioStage next) {
        this.keyed = new Stopwatch(loop);
        this.limit = limit;
        this.onExceeded = onExceeded;
        this.next = next;
    }

    @Override
    public void write(AudioFrame frame) {
        if (frame.isAbsent()) {
            exceeded &= !frame.hasDropped();
            keyed.reset();
        } else if (!exceeded && keyed.runsFor(limit)) {
            exceeded = true;
            onExceeded.run();
        }
        next.write(exceeded ? frame.with(AudioFrame.Signal.ABSENT) : frame);
    }

    @Override
    public void flush() {
        exceeded = false;
        keyed.reset();
        next.flush();
    }
}
