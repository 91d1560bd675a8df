package org.crosspatch.media.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.crosspatch.core.speech.Codec;

/** Signed 16-bit little-endian samples as bytes: the layout of {@link Codec#PCM}, of USRP and of sound cards. */
public final class Pcm {
    private Pcm() {}

    public static byte[] toBytes(short[] samples) {
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * samples.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asShortBuffer().put(samples);
        return bytes.array();
    }

    /** The samples in the first {@code length} bytes. */
    public static short[] toSamples(byte[] bytes, int length) {
        short[] samples = new short[length / Short.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer().get(samples);
        return samples;
    }
}
