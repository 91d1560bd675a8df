package org.crosspatch.toolkit.audio;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.crosspatch.core.speech.Codec;

/** Signed 16-bit little-endian samples as bytes: the layout of {@link Codec#PCM}, of USRP and of sound cards. */
public final class Pcm {
    private Pcm() {}

    public static byte[] toBytes(short[] samples) {
        return write(samples, ByteBuffer.allocate(Short.BYTES * samples.length)).array();
    }

    /** Writes at the position of a big-endian buffer, and returns it. */
    public static ByteBuffer write(short[] samples, ByteBuffer to) {
        for (short sample : samples) {
            to.putShort(Short.reverseBytes(sample));
        }
        return to;
    }

    /** The samples in the first {@code length} bytes. */
    public static short[] toSamples(byte[] bytes, int length) {
        short[] samples = new short[length / Short.BYTES];
        read(bytes, length, samples);
        return samples;
    }

    /** Fills {@code samples} from the first {@code length} bytes, and with silence if those run out. */
    public static void read(byte[] bytes, int length, short[] samples) {
        int count = Math.min(samples.length, length / Short.BYTES);
        for (int n = 0; n < count; n++) {
            samples[n] = (short) (bytes[2 * n + 1] << Byte.SIZE | Byte.toUnsignedInt(bytes[2 * n]));
        }
        Arrays.fill(samples, count, samples.length, (short) 0);
    }
}
