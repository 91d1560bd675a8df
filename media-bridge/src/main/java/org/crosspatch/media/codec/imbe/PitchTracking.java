package org.crosspatch.media.codec.imbe;

/** How far the encoder looks ahead to choose a pitch. Any decoder plays either. */
public enum PitchTracking {
    /** Decides from the present and the past. */
    LOW_DELAY(0),
    /** The standard's way: also follows the pitch through the next two frames, which costs 40 ms. */
    LOOK_AHEAD(2);

    private final int futureFrames;

    PitchTracking(int futureFrames) {
        this.futureFrames = futureFrames;
    }

    int futureFrames() {
        return futureFrames;
    }
}
