package org.crosspatch.p25.voice;

/** One voice frame with what travels beside it. A stream reuses its frame, so {@link #copy} one to keep it. */
public final class VoiceFrame {
    public static final int NO_FRAGMENT = -1;

    private final byte[] speech = new byte[Imbe.BYTES];
    private Slot slot = Slot.FIRST;
    private int fragment = NO_FRAGMENT;
    private int correctedBits;
    private boolean usable;

    /** A frame with no errors to report. */
    public static VoiceFrame of(Slot slot, byte[] speech, int fragment) {
        return new VoiceFrame().set(slot, speech, fragment);
    }

    public VoiceFrame copy() {
        return new VoiceFrame().set(this);
    }

    public Slot slot() {
        return slot;
    }

    /** The frame's own array. */
    public byte[] speech() {
        return speech;
    }

    /** Three bytes of coded link control or encryption sync, or {@link #NO_FRAGMENT}. */
    public int fragment() {
        return fragment;
    }

    public int correctedBits() {
        return correctedBits;
    }

    /** False if the sender marked the speech as lost or to be muted. */
    public boolean usable() {
        return usable;
    }

    VoiceFrame set(VoiceFrame other) {
        return set(other.slot, other.speech, other.fragment).report(other.correctedBits, other.usable);
    }

    VoiceFrame set(Slot newSlot, byte[] newSpeech, int newFragment) {
        System.arraycopy(newSpeech, 0, speech, 0, Imbe.BYTES);
        slot = newSlot;
        fragment = newFragment;
        return report(0, true);
    }

    VoiceFrame report(int newCorrectedBits, boolean isUsable) {
        correctedBits = newCorrectedBits;
        usable = isUsable;
        return this;
    }

    /** Becomes the placeholder for a frame that never came. */
    VoiceFrame setMissing(Slot newSlot) {
        return set(newSlot, speech, NO_FRAGMENT).report(0, false);
    }
}
