package org.crosspatch.media.codec.amrwb;

import java.lang.ref.Reference;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.SpeechDecoder;
import org.crosspatch.media.dsp.Samples;

/** Decodes AMR-WB speech in any mode, plays comfort noise after a SID frame, and conceals everything else. */
public final class AmrWbDecoder implements SpeechDecoder {
    private static final int SAMPLES = Codec.AMR_WB.frameSamples();
    /** The library's concealment sinks to a murmur, never to silence; after these frames we fade it out. */
    private static final int FRAMES_BEFORE_FADE = 3;

    private static final int FADE_FRAMES = 4;

    private final NativeState state;
    private final byte[] input = new byte[Codec.AMR_WB.maxFrameBytes()];
    private final short[] output = new short[SAMPLES];
    private boolean inPause;
    /** Starts at its limit: before the first frame there is nothing to prolong. */
    private int lostInARow = FRAMES_BEFORE_FADE + FADE_FRAMES;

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
            System.arraycopy(frame, 1, input, 1, FrameType.bytes(type));
            inPause = type == FrameType.SID;
            lostInARow = 0;
            run(type, samples);
        } else if (type == FrameType.NO_DATA && inPause && lostInARow == 0) {
            run(type, samples);
        } else {
            conceal(samples);
        }
    }

    @Override
    public void conceal(short[] samples) {
        run(FrameType.SPEECH_LOST, samples);
        float gainBefore = concealmentGain();
        lostInARow = Math.min(lostInARow + 1, FRAMES_BEFORE_FADE + FADE_FRAMES);
        Samples.ramp(samples, SAMPLES, gainBefore, concealmentGain());
    }

    @Override
    public void close() {
        state.close();
    }

    private float concealmentGain() {
        return 1 - (float) Math.max(0, lostInARow - FRAMES_BEFORE_FADE) / FADE_FRAMES;
    }

    private void run(int type, short[] samples) {
        input[0] = FrameType.header(type, true);
        try {
            NativeCodec.Decoder.decode(state.pointer(), input, output, 0);
        } finally {
            Reference.reachabilityFence(state);
        }
        System.arraycopy(output, 0, samples, 0, SAMPLES);
    }
}
