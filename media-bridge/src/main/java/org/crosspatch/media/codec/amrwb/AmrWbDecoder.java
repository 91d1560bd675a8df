package org.crosspatch.media.codec.amrwb;

import java.lang.ref.Reference;
import java.util.Arrays;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.crosspatch.media.dsp.Level;
import org.crosspatch.media.dsp.Samples;

/**
 * Decodes AMR-WB speech in any mode, plays comfort noise after a SID frame, and conceals everything else.
 *
 * <p>The library's own concealment falls some 10 dB within the first lost frame, which leaves a hole in the word. So
 * the last good frame is decoded again for two frames, and the library's concealment only fades a longer gap out.
 */
public final class AmrWbDecoder implements SpeechDecoder {
    private static final int SAMPLES = Codec.AMR_WB.frameSamples();
    private static final int MAX_REPEATS = 2;
    private static final int SILENT = MAX_REPEATS + 1;
    private static final byte[] LOST = withoutBits(FrameType.SPEECH_LOST);
    private static final byte[] NO_DATA = withoutBits(FrameType.NO_DATA);

    private final NativeState state;
    private final byte[] lastGood = withoutBits(FrameType.SPEECH_LOST);
    private final short[] output = new short[SAMPLES];
    private double lastGoodDbfs = Level.SILENCE_DBFS;
    /** Repeating the start of a word makes it swell; this holds the decoder down until it has settled again. */
    private float gain = 1;

    private int lostInARow = SILENT;

    public AmrWbDecoder() {
        NativeCodec.load();
        state = new NativeState(NativeCodec.Decoder.init(), NativeCodec.Decoder::exit);
    }

    @Override
    public void decode(byte[] frame, int length, int correctedBits, short[] samples) {
        // The library ignores the quality bit, so a damaged frame must not reach it.
        int type = length > 0 && FrameType.isGood(frame[0]) ? FrameType.of(frame[0]) : FrameType.SPEECH_LOST;
        boolean carriesSound = FrameType.isSpeech(type) || type == FrameType.SID;
        if (carriesSound && length >= FrameType.storageBytes(type)) {
            System.arraycopy(frame, 0, lastGood, 0, FrameType.storageBytes(type));
            play(lastGood, samples);
        } else if (type == FrameType.NO_DATA && FrameType.of(lastGood[0]) == FrameType.SID) {
            play(NO_DATA, samples);
        } else {
            conceal(samples);
        }
    }

    @Override
    public void conceal(short[] samples) {
        if (lostInARow < MAX_REPEATS) {
            run(lastGood, samples);
            gain = (float) Math.min(1, Math.pow(10, (lastGoodDbfs - Level.dbfs(samples, SAMPLES)) / 20));
            Samples.ramp(samples, SAMPLES, gain, gain);
        } else {
            run(LOST, samples);
            Samples.ramp(samples, SAMPLES, lostInARow == SILENT ? 0 : gain, 0);
            gain = 1;
        }
        lostInARow = Math.min(lostInARow + 1, SILENT);
    }

    @Override
    public void close() {
        state.close();
    }

    private void play(byte[] frame, short[] samples) {
        run(frame, samples);
        if (gain < 1) {
            float relaxed = gain > 0.9f ? 1 : Math.max(0.1f, (float) Math.sqrt(gain));
            Samples.ramp(samples, SAMPLES, gain, relaxed);
            gain = relaxed;
        }
        lastGoodDbfs = Level.dbfs(samples, SAMPLES);
        lostInARow = 0;
    }

    private void run(byte[] frame, short[] samples) {
        try {
            NativeCodec.Decoder.decode(state.pointer(), frame, output, 0);
        } finally {
            Reference.reachabilityFence(state);
        }
        System.arraycopy(output, 0, samples, 0, SAMPLES);
    }

    private static byte[] withoutBits(int type) {
        return Arrays.copyOf(new byte[] {FrameType.header(type, true)}, Codec.AMR_WB.maxFrameBytes());
    }
}
