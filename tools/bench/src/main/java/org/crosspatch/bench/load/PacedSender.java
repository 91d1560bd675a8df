package org.crosspatch.bench.load;

import java.util.List;
import java.util.OptionalLong;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.simulator.FrameClock;

/** Hands over the frames of one over at the codec's pace. */
final class PacedSender implements LoadEndpoint.Over {
    /** Told on the loop. */
    interface Line {
        void send(byte[] frame, boolean first);

        void end();
    }

    private final List<byte[]> frames;
    private final FrameClock clock;
    private volatile OptionalLong startNanos = OptionalLong.empty();
    private volatile boolean ended;
    private int sent;

    PacedSender(Loop loop, Codec codec, List<byte[]> frames) {

        this.frames = frames;
        this.clock = new FrameClock(loop, codec);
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
        clock.start();
        startNanos = OptionalLong.of(clock.startNanos());
        step(line);
    }

    /** Use it on the loop. */
    void stop() {
        clock.stop();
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
        clock.whenDue(sent, () -> step(line));
    }
}
