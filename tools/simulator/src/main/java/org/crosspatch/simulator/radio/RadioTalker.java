package org.crosspatch.simulator.radio;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Loop;
import org.crosspatch.simulator.FrameClock;
import org.jspecify.annotations.Nullable;

/** A radio's over, played into a channel at the codec's pace. */
final class RadioTalker implements Transmission.Listener {
    private final Loop loop;
    private final RadioChannel channel;
    private final List<byte[]> frames;
    private final CompletableFuture<Void> done;
    private final FrameClock clock;
    private @Nullable Transmission transmission;

    RadioTalker(Loop loop, RadioChannel channel, List<byte[]> frames, CompletableFuture<Void> done) {
        this.loop = loop;
        this.channel = channel;
        this.frames = frames;
        this.done = done;
        this.clock = new FrameClock(loop, channel.codec());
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
        loop.execute(() -> {
            clock.start();
            play(0);
        });
    }

    @Override
    public void ended() {
        done.complete(null);
    }

    @Override
    public void failed(String reason) {
        done.completeExceptionally(new IllegalStateException(reason));
    }

    private void play(int index) {
        if (transmission == null || done.isDone()) {
            return;
        }
        if (index == frames.size()) {
            transmission.end();
            return;
        }
        transmission.speech(frames.get(index), frames.get(index).length);
        clock.whenDue(index + 1, () -> play(index + 1));
    }
}
