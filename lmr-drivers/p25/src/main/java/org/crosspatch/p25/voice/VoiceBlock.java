package org.crosspatch.p25.voice;

import java.nio.ByteBuffer;
import org.crosspatch.p25.word.OctetFields;

/** The layout of a voice frame that DFSI and ISSI share: frame type, speech, two status bytes, then any signalling. */
public final class VoiceBlock {
    private static final int ERRORS_SHIFT = 5;
    private static final int MUTE_OR_LOST = 0x03;
    private static final int SUPERFRAME_SHIFT = 2;
    private static final int SUPERFRAME_MASK = 0x03;
    private static final byte[] NO_LOW_SPEED_DATA = new byte[3];

    private VoiceBlock() {}

    /** Reads what follows the frame type into a frame, and returns that. */
    public static VoiceFrame read(Slot slot, boolean withFragment, ByteBuffer from, VoiceFrame into) {
        from.get(into.speech());
        int report = OctetFields.u8(from);
        OctetFields.skip(from, 1);
        int fragment = VoiceFrame.NO_FRAGMENT;
        if (withFragment) {
            fragment = OctetFields.u24(from);
            OctetFields.skip(from, 1);
        } else if (slot.carriesLowSpeedData()) {
            OctetFields.skip(from, NO_LOW_SPEED_DATA.length);
        }
        return into.set(slot, into.speech(), fragment).report(report >> ERRORS_SHIFT, (report & MUTE_OR_LOST) == 0);
    }

    /** Writes what follows the frame type. */
    public static void write(VoiceFrame frame, boolean withFragment, int superframe, ByteBuffer to) {
        to.put(frame.speech()).put((byte) 0).put((byte) ((superframe & SUPERFRAME_MASK) << SUPERFRAME_SHIFT));
        if (withFragment) {
            OctetFields.put24(to, frame.fragment()).put((byte) 0);
        } else if (frame.slot().carriesLowSpeedData()) {
            to.put(NO_LOW_SPEED_DATA);
        }
    }
}
