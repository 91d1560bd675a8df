package org.crosspatch.simulator.radio;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** A radio's over, played into a channel at the codec's pace. */
final class Talking implements Transmission.Listener {
    private final Loop loop;
    private final RadioChannel channel;
    private final List<byte[]> frames;
    private final CompletableFuture<Void> done;
    private @Nullable Transmission transmission;

    Talking(Loop loop, RadioChannel channel, List<byte[]> frames, CompletableFuture<Void> done) {
        this.loop = loop;
        this.channel = channel;
        this.frames = frames;
        this.done = done;
    }

    void start(TalkgroupId talkgroup, Talker talker) {
        transmission = channel.transmit(talkgroup, talker, this);
    }

    void abort() {
        if (transmission != null) {
            transmission.abort();
        }
    }

    @Override
    public void ready() {
        loop.execute(() -> play(0, loop.nanoTime()));
    }

    @Override
    public void ended() {
        done.complete(null);
    }

    @Override
    public void failed(String reason) {
        done.completeExceptionally(new IllegalStateException(reason));
    }

    private void play(int index, long dueNanos) {
        if (transmission == null || done.isDone()) {
            return;
        }
        if (index == frames.size()) {
            transmission.end();
            return;
        }
        transmission.speech(frames.get(index), frames.get(index).length);
        long nextNanos =
                dueNanos + TimeUnit.MILLISECONDS.toNanos(channel.codec().frameMillis());
        loop.schedule(Duration.ofNanos(Math.max(0, nextNanos - loop.nanoTime())), () -> play(index + 1, nextNanos));
    }
}
