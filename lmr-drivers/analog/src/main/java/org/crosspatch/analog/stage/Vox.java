package org.crosspatch.analog.stage;

import java.time.Duration;

/** Takes only sound above a threshold for a signal. */
public final class Vox implements AudioStage {
    private final double thresholdDbfs;
    private final AudioStage next;

    public Vox(double thresholdDbfs, Duration hang, AudioStage next) {
        this.thresholdDbfs = thresholdDbfs;
        this.next = new HangTime(hang, next);
    }

    @Override
    public void write(AudioFrame frame) {
        next.write(frame.isAbsent() || frame.dbfs() >= thresholdDbfs ? frame : frame.with(AudioFrame.Signal.ABSENT));
    }

    @Override
    public void flush() {
        next.flush();
    }
}
