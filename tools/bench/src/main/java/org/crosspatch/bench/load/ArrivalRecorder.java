package org.crosspatch.bench.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.codec.spi.SpeechDecoder;
import org.jspecify.annotations.Nullable;

/** Records when each frame reaches a listener. It decodes nothing until asked, to keep its load out of the measurement. */
public final class ArrivalRecorder {
    /** Speech is kept from the first so many frames of a measurement, which bounds the memory of a long one. */
    private static final int KEPT_FRAMES = 1500;

    private final Codec codec;
    private final long frameNanos;
    private final List<byte[]> frames = new ArrayList<>();
    private final long[] arrivalNanos = new long[KEPT_FRAMES];
    private @Nullable LatencyHistogram lateness;
    private boolean synchronised;
    private long dueNanos;

    ArrivalRecorder(Codec codec) {
        this.codec = codec;
        this.frameNanos = TimeUnit.MILLISECONDS.toNanos(codec.frameMillis());
    }

    synchronized void overBegins() {
        synchronised = false;
    }

    /** The frame clock is set by the earliest frame of the over so far, so a stream that falls behind stays late. */
    synchronized void hear(byte[] frame, long nanos) {
        dueNanos = synchronised ? Math.min(dueNanos + frameNanos, nanos) : nanos;
        synchronised = true;
        if (lateness != null) {
            lateness.add(nanos - dueNanos);
            if (frames.size() < KEPT_FRAMES) {
                arrivalNanos[frames.size()] = nanos;
                frames.add(frame);
            }
        }
    }

    synchronized void startRecording(LatencyHistogram into) {
        frames.clear();
        synchronised = false;
        lateness = into;
    }

    /** Returns until when it has kept what it heard. */
    synchronized long stopRecording(long nowNanos) {
        lateness = null;
        return frames.size() == KEPT_FRAMES ? arrivalNanos[KEPT_FRAMES - 1] : nowNanos;
    }

    /** What was kept, as if each frame were played the moment it came. */
    synchronized ReceivedSpeech heard() {
        int size = codec.frameSamples();
        short[] samples = new short[frames.size() * size];
        short[] block = new short[size];
        try (SpeechDecoder decoder = Codecs.decoder(codec)) {
            for (int index = 0; index < frames.size(); index++) {
                byte[] frame = frames.get(index);
                decoder.decode(frame, frame.length, 0, block);
                System.arraycopy(block, 0, samples, index * size, size);
            }
        }
        return new ReceivedSpeech(
                LoudnessEnvelope.of(samples, codec.sampleRate()), Arrays.copyOf(arrivalNanos, frames.size()), codec);
    }
}
