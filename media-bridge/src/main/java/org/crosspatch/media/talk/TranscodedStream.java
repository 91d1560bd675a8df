package org.crosspatch.media.talk;

import java.util.Arrays;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.status.Counter;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.spi.SpeechEncoder;
import org.crosspatch.media.dsp.Resampler;

/** The decoded speech resampled, regrouped into another codec's frames and encoded, each frame once. */
final class TranscodedStream implements EncodedStream, AutoCloseable {
    private static final int MILLIS_PER_SECOND = 1000;

    private final JitterBuffer store;
    private final DecodedSpeech speech;
    private final Coding coding;
    private final Counter encoded;
    private final Resampler resampler;
    private final SpeechEncoder encoder;
    private final CodecFrame[] frames;
    private final long startMillis;
    private final short[] silence;
    private final short[] resampled;

    /** Resampled speech that is not yet encoded. */
    private final short[] pending;

    private final byte[] bytes;
    private int pendingCount;
    private long nextPosition;
    private long encodedToMillis;

    TranscodedStream(JitterBuffer store, DecodedSpeech speech, Coding coding, long firstPosition, Counter encoded) {
        this.store = store;
        this.speech = speech;
        this.coding = coding;
        this.encoded = encoded;
        Codec from = store.codec();
        Codec to = coding.codec();
        resampler = new Resampler(from.sampleRate(), to.sampleRate());
        encoder = Codecs.encoder(to);
        encoder.useMode(coding.mode());
        frames = new CodecFrame[store.capacity() * from.frameMillis() / to.frameMillis() + 2];
        Arrays.setAll(frames, i -> new CodecFrame(to));
        silence = new short[from.frameSamples()];
        resampled = new short[resampler.maxOutput(from.frameSamples())];
        pending = new short[to.frameSamples() + resampled.length];
        bytes = new byte[to.maxFrameBytes()];
        nextPosition = firstPosition;
        startMillis = store.millisAt(firstPosition);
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
        return millis >= oldestMillis && nextPosition >= store.oldest();
    }

    @Override
    public CodecFrame frameAt(long millis) {
        while (encodedToMillis <= millis) {
            gather();
            encode();
        }
        return slot(millis);
    }

    /** The last sound is still inside the resampler and the encoder when the talker's frames end. */
    @Override
    public long endMillis() {
        double lookAheadSeconds =
                (double) resampler.delaySamples() / store.codec().sampleRate()
                        + (double) encoder.lookAheadSamples() / coding.codec().sampleRate();
        return store.soundEndMillis() + (long) Math.ceil(lookAheadSeconds * MILLIS_PER_SECOND);
    }

    @Override
    public void close() {
        encoder.close();
    }

    private void gather() {
        while (pendingCount < coding.codec().frameSamples()) {
            boolean flushing = store.isEnded() && nextPosition >= store.end();
            short[] samples = flushing ? silence : speech.samplesAt(nextPosition);
            nextPosition++;
            int count = resampler.process(samples, samples.length, resampled);
            System.arraycopy(resampled, 0, pending, pendingCount, count);
            pendingCount += count;
        }
    }

    private void encode() {
        Codec codec = coding.codec();
        slot(encodedToMillis).set(codec, bytes, 0, encoder.encode(pending, bytes), 0);
        encoded.increment();
        encodedToMillis += codec.frameMillis();
        pendingCount -= codec.frameSamples();
        System.arraycopy(pending, codec.frameSamples(), pending, 0, pendingCount);
    }

    private CodecFrame slot(long millis) {
        return frames[Math.floorMod((millis - startMillis) / frameMillis(), frames.length)];
    }
}
