package org.crosspatch.media.codec.spi;

import org.crosspatch.core.speech.Codec;

/** Turns one stream's frames, laid out as {@link Codec} says, into samples. It has state: use one for each burst. */
public interface SpeechDecoder extends AutoCloseable {
    /**
     * Writes one frame's samples to the start of {@code samples}. A frame that cannot be used is concealed.
     *
     * @param correctedBits how many bit errors the radio link says it corrected in this frame; 0 if it does not say
     */
    void decode(byte[] frame, int length, int correctedBits, short[] samples);

    /** Writes the concealment for a lost frame; a run of them fades to silence. */
    void conceal(short[] samples);

    /** Frees native memory, where the codec has any. */
    @Override
    default void close() {}
}
