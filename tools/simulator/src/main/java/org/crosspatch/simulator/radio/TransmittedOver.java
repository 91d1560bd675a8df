package org.crosspatch.simulator.radio;

import java.util.List;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.jspecify.annotations.Nullable;

/**
 * One transmission as the radios heard it.
 *
 * @param talker as last known; absent if the link named none
 * @param emergency whether it was flagged at any time
 * @param frames a lost frame is an empty array
 */
public record TransmittedOver(
        TalkgroupId talkgroup, @Nullable RadioId talker, boolean emergency, Codec codec, List<byte[]> frames) {
    /** The speech at 8 kHz. */
    public short[] samples() {
        short[] one = new short[codec.frameSamples()];
        short[] all = new short[frames.size() * one.length];
        try (SpeechDecoder decoder = Codecs.decoder(codec)) {
            for (int i = 0; i < frames.size(); i++) {
                byte[] frame = frames.get(i);
                if (frame.length == 0) {
                    decoder.conceal(one);
                } else {
                    decoder.decode(frame, frame.length, 0, one);
                }
                System.arraycopy(one, 0, all, i * one.length, one.length);
            }
        }
        return all;
    }
}
