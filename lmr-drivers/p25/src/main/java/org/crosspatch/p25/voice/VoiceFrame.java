package org.crosspatch.p25.voice;

/**
 * One voice frame with what travels beside it.
 *
 * @param fragment three bytes of coded link control or encryption sync, or {@link #NO_FRAGMENT}
 * @param usable false if the sender marked the speech as lost or to be muted
 */
public record VoiceFrame(Slot slot, Imbe speech, int fragment, int correctedBits, boolean usable) {
    public static final int NO_FRAGMENT = -1;

    /** A frame with no errors to report. */
    public VoiceFrame(Slot slot, Imbe speech, int fragment) {
        this(slot, speech, fragment, 0, true);
    }

    /** Stands in for a frame that never came. */
    static VoiceFrame missing(Slot slot) {
        return new VoiceFrame(slot, Imbe.silence(slot.index()), NO_FRAGMENT, 0, false);
    }
}
