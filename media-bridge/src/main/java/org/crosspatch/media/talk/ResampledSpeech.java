package org.crosspatch.media.talk;

import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.dsp.Resampler;

/** The decoded speech at another codec's sample rate, cut into frames of that codec's length. */
final class ResampledSpeech {
    private final JitterBuffer buffer;
    private final DecodedSpeech speech;
    private final Resampler resampler;
    private final int frameSamples;
    private final short[] silence;
    private final short[] resampled;
    private final short[] pending;
    private int pendingCount;
    private long position;

    ResampledSpeech(JitterBuffer buffer, DecodedSpeech speech, Codec to, long firstPosition) {
        this.buffer = buffer;
        this.speech = speech;
        Codec from = buffer.codec();
        resampler = new Resampler(from.sampleRate(), to.sampleRate());
        frameSamples = to.frameSamples();
        silence = new short[from.frameSamples()];
        resampled = new short[resampler.maxOutput(from.frameSamples())];
        pending = new short[frameSamples + resampled.length];
        position = firstPosition;
    }

    /** The talker's frame that is read next. */
    long position() {
        return position;
    }

    double delaySeconds() {
        return (double) resampler.delaySamples() / buffer.codec().sampleRate();
    }

    /** An array that begins with the next frame, valid until the next call. Silence follows the end of the burst. */
    short[] nextFrame() {
        if (pendingCount >= frameSamples) {
            pendingCount -= frameSamples;
            System.arraycopy(pending, frameSamples, pending, 0, pendingCount);
        }
        while (pendingCount < frameSamples) {
            boolean flushing = buffer.isEnded() && position >= buffer.end();
            short[] samples = flushing ? silence : speech.samplesAt(position);
            position++;
            int count = resampler.process(samples, samples.length, resampled);
            System.arraycopy(resampled, 0, pending, pendingCount, count);
            pendingCount += count;
        }
        return pending;
    }
}
