package org.crosspatch.media.codec.waveform;

import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.dsp.G711;

/** How one sample is laid into a frame. */
public enum SampleCoding {
    MU_LAW(Codec.PCMU),
    A_LAW(Codec.PCMA),
    LINEAR(Codec.PCM);

    private final Codec codec;

    SampleCoding(Codec codec) {
        this.codec = codec;
    }

    Codec codec() {
        return codec;
    }

    void write(short sample, byte[] frame, int index) {
        switch (this) {
            case MU_LAW -> frame[index] = G711.toMuLaw(sample);
            case A_LAW -> frame[index] = G711.toALaw(sample);
            case LINEAR -> {
                frame[2 * index] = (byte) sample;
                frame[2 * index + 1] = (byte) (sample >> 8);
            }
        }
    }

    short read(byte[] frame, int index) {
        return switch (this) {
            case MU_LAW -> G711.fromMuLaw(frame[index]);
            case A_LAW -> G711.fromALaw(frame[index]);
            case LINEAR -> (short) (frame[2 * index + 1] << 8 | Byte.toUnsignedInt(frame[2 * index]));
        };
    }
}
