package org.crosspatch.media.wav;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.crosspatch.media.dsp.G711;

/** The ways in which a WAV file can store one sample. */
enum SampleFormat {
    UNSIGNED_8(SampleFormat.INTEGER_TAG, 1),
    SIGNED_16(SampleFormat.INTEGER_TAG, 2),
    SIGNED_24(SampleFormat.INTEGER_TAG, 3),
    SIGNED_32(SampleFormat.INTEGER_TAG, 4),
    FLOAT_32(3, 4),
    FLOAT_64(3, 8),
    A_LAW(6, 1),
    MU_LAW(7, 1);

    static final int INTEGER_TAG = 1;

    private final int tag;
    private final int bytes;

    SampleFormat(int tag, int bytes) {
        this.tag = tag;
        this.bytes = bytes;
    }

    static Optional<SampleFormat> of(int tag, int bytes) {
        return Stream.of(values())
                .filter(format -> format.tag == tag && format.bytes == bytes)
                .findFirst();
    }

    int bytes() {
        return bytes;
    }

    /** The sample at an offset, on the 16-bit scale. */
    float read(ByteBuffer data, int at) {
        return switch (this) {
            case UNSIGNED_8 -> (Byte.toUnsignedInt(data.get(at)) - 128) * 256f;
            case SIGNED_16 -> data.getShort(at);
            case SIGNED_24 -> data.getShort(at + 1) + Byte.toUnsignedInt(data.get(at)) / 256f;
            case SIGNED_32 -> data.getInt(at) / 65536f;
            case FLOAT_32 -> data.getFloat(at) * 32768;
            case FLOAT_64 -> (float) data.getDouble(at) * 32768;
            case A_LAW -> G711.fromALaw(data.get(at));
            case MU_LAW -> G711.fromMuLaw(data.get(at));
        };
    }
}
