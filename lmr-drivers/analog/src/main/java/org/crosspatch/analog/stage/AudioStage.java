package org.crosspatch.analog.stage;

/** One step of an audio chain. It passes frames on to the next, perhaps changed, later, or not at all. */
public interface AudioStage {
    /** A stage may change the frame's samples. They are reused after the call, so it keeps only a {@link FramePool}'s copy. */
    void write(AudioFrame frame);

    /** The audio has ended: pass on what is held, flush the next stage, and start afresh. */
    void flush();
}
