package org.crosspatch.media.talk;

import org.crosspatch.core.media.SpeechFormat;

/**
 * How a burst from a protected leg comes.
 *
 * @param format what is inside its packets
 * @param readable false if the gateway lacks its key, and so has its packets but not its frames
 */
public record SrtpFormat(int payloadType, SpeechFormat format, boolean readable) {
    /** Whether a listener who agreed to a format can play the packets as they are. */
    public boolean suits(SpeechFormat listener) {
        return listener.payloadType() == payloadType
                && listener.octetAligned() == format.octetAligned()
                && Coding.of(listener).covers(Coding.of(format));
    }
}
