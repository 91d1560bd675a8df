package org.crosspatch.media.codec.waveform;

import org.crosspatch.media.codec.spi.SpeechDecoder;

/** Decodes G.711 or PCM. */
public final class WaveformDecoder implements SpeechDecoder {
    private final SampleCoding coding;
    private final PitchRepeater repeater = new PitchRepeater();

    public WaveformDecoder(SampleCoding coding) {
        this.coding = coding;
    }

    @Override
    public void decode(byte[] frame, int length, int correctedBits, short[] samples) {
        if (length < coding.codec().maxFrameBytes()) {
            conceal(samples);
            return;
        }
        for (int n = 0; n < PitchRepeater.FRAME; n++) {
            samples[n] = coding.read(frame, n);
        }
        repeater.heard(samples);
    }

    @Override
    public void conceal(short[] samples) {
        repeater.fill(samples);
    }
}
