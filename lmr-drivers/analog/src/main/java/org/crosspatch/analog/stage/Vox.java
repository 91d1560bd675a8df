package org.crosspatch.analog.stage;

import java.time.Duration;

/** Takes only sound above a threshold for a signal. */
public final class Vox implements Stage {
    private final double thresholdDbfs;
    private final Stage next;

    public Vox(double thresholdDbfs, Duration hang, Stage next) {
        this.thresholdDbfs = thresholdDbfs;
        this.next = new Hang(hang, next);
    }

    @Override
    public void write(Frame frame) {
        next.write(frame.isAbsent() || frame.dbfs() >= thresholdDbfs ? frame : frame.with(Frame.Signal.ABSENT));
    }

    @Override
    public void flush() {
        next.flush();
    }
}
