package org.crosspatch.analog.stage;

/** One step of an audio chain. It passes frames on to the next, perhaps changed, later, or not at all. */
public interface Stage {
    /** Takes over the frame: a stage may change its samples, and keep it. */
    void write(Frame frame);

    /** The audio has ended: pass on what is held, flush the next stage, and start afresh. */
    void flush();
}
