package org.crosspatch.simulator.load;

import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.net.Tick;

/** Hands over frames at the codec's pace, on the ticks that spare a wake-up for each. One that is late is made good at once, as a sound card would have it. */
final class Recital implements End.Over {
    /** Told on the loop. */
    interface Line {
        void send(byte[] frame, boolean first);

        void end();
    }

    private final Loop loop;
    private final List<byte[]> frames;
    private final long frameNanos;
    private final Timer next;
    private volatile OptionalLong startNanos = OptionalLong.empty();
    private volatile boolean ended;
    private int sent;

    Recital(Loop loop, Codec codec, List<byte[]> frames) {
        this.loop = loop;
        this.frames = frames;
        this.frameNanos = TimeUnit.MILLISECONDS.toNanos(codec.frameMillis());
        this.next = new Timer(loop);
    }

    @Override
    public OptionalLong startNanos() {
        return startNanos;
    }

    @Override
    public boolean hasEnded() {
        return ended;
    }

    /** Use it on the loop. */
    void start(Line line) {
        startNanos = OptionalLong.of(loop.nanoTime());
        step(line);
    }

    /** Use it on the loop. */
    void stop() {
        next.stop();
        ended = true;
    }

    private void step(Line line) {
        if (ended) {
            return;
        }
        if (sent == frames.size()) {
            stop();
            line.end();
            return;
        }
        line.send(frames.get(sent), sent == 0);
        sent++;
        next.startUntil(Tick.nearest(startNanos.orElseThrow() + sent * frameNanos), () -> step(line));
    }
}
