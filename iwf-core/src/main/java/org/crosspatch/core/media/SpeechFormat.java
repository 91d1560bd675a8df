package org.crosspatch.core.media;

import java.util.List;
import org.crosspatch.core.speech.Codec;

/**
 * One payload type of a speech stream. In any codec but AMR-WB, a payload is whole frames end to end.
 *
 * @param encodingName the name in {@code a=rtpmap}
 * @param octetAligned the AMR-WB packing; false is bandwidth-efficient
 * @param modes the AMR-WB {@code mode-set} in rising order; empty allows all
 */
public record SpeechFormat(
        int payloadType, Codec codec, String encodingName, boolean octetAligned, List<Integer> modes) {
    public static SpeechFormat amrWb(int payloadType) {
        return new SpeechFormat(payloadType, Codec.AMR_WB, "AMR-WB", false, List.of());
    }
}
