package org.crosspatch.media.codec.amrwb;

import java.lang.ref.Reference;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechEncoder;

/** Encodes AMR-WB in any of its nine modes, at first 12.65 kbit/s. Silence is sent as speech, never as SID frames. */
public final class AmrWbEncoder implements SpeechEncoder {
    public static final int DEFAULT_MODE = 2;

    /** 5 ms of analysis, and 15 samples in the rate-changing filters at each end. */
    private static final int LOOK_AHEAD = 110;

    private static final int CONTINUOUS = 0;

    private final NativeState state;
    // The library writes into its input, so it gets buffers of its own.
    private final short[] input = new short[Codec.AMR_WB.frameSamples()];
    private final byte[] output = new byte[Codec.AMR_WB.maxFrameBytes()];
    private int mode = DEFAULT_MODE;

    public AmrWbEncoder() {
        NativeCodec.load();
        state = new NativeState(NativeCodec.Encoder.init(), NativeCodec.Encoder::exit);
    }

    @Override
    public int encode(short[] samples, byte[] frame) {
        System.arraycopy(samples, 0, input, 0, input.length);
        try {
            int length = NativeCodec.Encoder.encode(state.pointer(), mode, input, output, CONTINUOUS);
            System.arraycopy(output, 0, frame, 0, length);
            return length;
        } finally {
            Reference.reachabilityFence(state);
        }
    }

    @Override
    public int lookAheadSamples() {
        return LOOK_AHEAD;
    }

    @Override
    public void useMode(int mode) {
        if (!FrameType.isSpeech(mode)) {
            throw new IllegalArgumentException("AMR-WB has modes 0 to 8, not " + mode);
        }
        this.mode = mode;
    }

    @Override
    public void close() {
        state.close();
    }
}
