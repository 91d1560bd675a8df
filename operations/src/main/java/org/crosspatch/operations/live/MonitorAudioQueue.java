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

/** One listener's queue of a channel's speech. The channel's loop never waits for it: the oldest frame makes room. */
final class MonitorAudioQueue implements Bench.Listener {
    private static final int MAX_FRAMES = 100;

    private final ChannelProbe probe;
    private final Runnable onClose;
    private final BlockingQueue<Bench.Frame> frames = new ArrayBlockingQueue<>(MAX_FRAMES);
    private final SpeechProbe.Listener received = (samples, count) -> add(false, samples, count);
    private final SpeechProbe.Listener sent = (samples, count) -> add(true, samples, count);
    private final AtomicBoolean closed = new AtomicBoolean();

    MonitorAudioQueue(ChannelProbe probe, Runnable onClose) {
        this.probe = probe;
        this.onClose = onClose;
        probe.received().add(received);
        probe.sent().add(sent);
    }

    @Override
    public Bench.@Nullable Frame next(Duration wait) throws InterruptedException {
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
        while (!frames.offer(new Bench.Frame(isSent, pcm))) {
            frames.poll();
        }
    }
}
