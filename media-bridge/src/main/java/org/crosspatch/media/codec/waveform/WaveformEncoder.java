package org.crosspatch.media.codec.waveform;

import org.crosspatch.media.codec.spi.SpeechEncoder;

/** Encodes G.711 or PCM. */
public final class WaveformEncoder implements SpeechEncoder {
    private final SampleCoding coding;

    public WaveformEncoder(SampleCoding coding) {
        this.coding = coding;
    }

    @Override
    public int encode(short[] samples, byte[] frame) {
        int count = coding.codec().frameSamples();
        for (int n = 0; n < count; n++) {
            coding.write(samples[n], frame, n);
        }
        return coding.codec().maxFrameBytes();
    }

    @Override
    public int lookAheadSamples() {
        return 0;
    }
}
