package org.crosspatch.media.codec.spi;

import org.crosspatch.core.speech.Codec;

/** Turns one stream's samples into frames, laid out as {@link Codec} says. It has state: use one for each burst. */
public interface SpeechEncoder extends AutoCloseable {
    /** Encodes one frame's samples from the start of {@code samples}, and returns the frame's length. */
    int encode(short[] samples, byte[] frame);

    /** How many samples of silence must follow the last real one for a far decoder to play it. */
    int lookAheadSamples();

    /** Chooses the bit rate of the frames that follow. Only AMR-WB has modes (0 to 8). */
    default void useMode(int mode) {}

    /** Frees native memory, where the codec has any. */
    @Override
    default void close() {}
}
