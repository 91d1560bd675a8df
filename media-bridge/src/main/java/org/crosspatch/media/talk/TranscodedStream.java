package org.crosspatch.media.talk;

import java.util.Arrays;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.media.codec.spi.SpeechEncoder;

/** The resampled speech in another coding. Each frame is encoded once, and kept for listeners who are further behind. */
final class TranscodedStream implements EncodedStream, AutoCloseable {
    private static final int MILLIS_PER_SECOND = 1000;

    private final JitterBuffer buffer;
    private final ResampledSpeech speech;
    private final Coding coding;
    private final Counter encoded;

    private final SpeechEncoder encoder;
    private final CodecFrame[] frames;
    private final long startMillis;
    private final byte[] bytes;

    private long encodedToMillis;

    TranscodedStream(
            JitterBuffer buffer, ResampledSpeech speech, SpeechEncoder encoder, Coding coding, TalkCounters counters) {
        this.buffer = buffer;
        this.speech = speech;
        this.coding = coding;
        this.encoder = encoder;
        encoded = counters.encoded();
        Codec from = buffer.codec();
        Codec to = coding.codec();

        encoder.useMode(coding.mode());
        frames = new CodecFrame[buffer.capacity() * from.frameMillis() / to.frameMillis() + 2];
        Arrays.setAll(frames, i -> new CodecFrame(to));
        bytes = new byte[to.maxFrameBytes()];
        startMillis = buffer.millisAt(speech.position());
        encodedToMillis = startMillis;
    }

    Coding coding() {
        return coding;
    }

    @Override
    public int frameMillis() {
        return coding.codec().frameMillis();
    }

    @Override
    public long frameStart(long millis) {
        return millis - Math.floorMod(millis - startMillis, frameMillis());
    }

    @Override
    public boolean reaches(long millis) {
        long oldestMillis = Math.max(startMillis, encodedToMillis - (long) frames.length * frameMillis());
        return millis >= oldestMillis && speech.position() >= buffer.oldest();
    }

    @Override
    public CodecFrame frameAt(long millis) {
        while (encodedToMillis <= millis) {
            encode();
        }
        return slot(millis);
    }

    /** The last sound is still inside the resampler and the encoder when the talker's frames end. */
    @Override
    public long endMillis() {
        double lookAheadSeconds = speech.delaySeconds()
                + (double) encoder.lookAheadSamples() / coding.codec().sampleRate();
        return buffer.soundEndMillis() + (long) Math.ceil(lookAheadSeconds * MILLIS_PER_SECOND);
    }

    @Override
    public void close() {
        encoder.close();
    }

    private void encode() {
        Codec codec = coding.codec();
        slot(encodedToMillis).set(codec, bytes, 0, encoder.encode(speech.nextFrame(), bytes), 0);
        encoded.increment();
        encodedToMillis += codec.frameMillis();
    }

    private CodecFrame slot(long millis) {
        return frames[Math.floorMod((millis - startMillis) / frameMillis(), frames.length)];
    }
}
