package org.crosspatch.operations.live;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.crosspatch.media.bench.ChannelProbe;
import org.crosspatch.media.bench.SpeechProbe;
import org.jspecify.annotations.Nullable;

/** Up to two seconds of a channel's speech, for one listener. The channel's loop never waits for it: the oldest frame makes room. */
public final class MonitorAudioQueue implements AutoCloseable {
    private static final int MAX_FRAMES = 100;

    /**
     * A few tens of milliseconds of speech.
     *
     * @param sent whether the gateway transmitted it, rather than received it
     * @param pcm mono, signed 16 bits, little-endian
     */
    public record Frame(boolean sent, ByteBuffer pcm) {}

    private final ChannelProbe probe;
    private final Runnable onClose;
    private final BlockingQueue<Frame> frames = new ArrayBlockingQueue<>(MAX_FRAMES);
    private final SpeechProbe.Listener received = (samples, count) -> add(false, samples, count);
    private final SpeechProbe.Listener sent = (samples, count) -> add(true, samples, count);
    private final AtomicBoolean closed = new AtomicBoolean();

    MonitorAudioQueue(ChannelProbe probe, Runnable onClose) {
        this.probe = probe;
        this.onClose = onClose;
        probe.received().add(received);
        probe.sent().add(sent);
    }

    /** The next frame, or null if none comes in that time, as when the channel is quiet. With zero it never blocks. */
    public @Nullable Frame next(Duration wait) throws InterruptedException {
        return frames.poll(wait.toNanos(), TimeUnit.NANOSECONDS);
    }

    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            probe.received().remove(received);
            probe.sent().remove(sent);
            onClose.run();
        }
    }

    private void add(boolean isSent, short[] samples, int count) {
        ByteBuffer pcm = ByteBuffer.allocate(count * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        pcm.asShortBuffer().put(samples, 0, count);
        while (!frames.offer(new Frame(isSent, pcm))) {
            frames.poll();
        }
    }
}
