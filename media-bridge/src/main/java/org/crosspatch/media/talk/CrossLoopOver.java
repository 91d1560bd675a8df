package org.crosspatch.media.talk;

import java.util.Objects;
import java.util.concurrent.Executor;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Talker;
import org.jspecify.annotations.Nullable;

/** An over as seen from the burst's loop. Every call and every answer is a task, so neither side is ever re-entered. */
final class CrossLoopOver implements OutgoingOver {
    private final Executor outletLoop;
    private final FrameHandoff frames;

    /** Touched on the outlet's loop only. */
    private @Nullable OutgoingOver over;

    CrossLoopOver(SpeechOutlet outlet, TalkContext context, Talker talker, int ssrc, Listener listener) {
        outletLoop = outlet.loop();
        frames = new FrameHandoff(
                outletLoop, frame -> begun().play(frame), context.counters().overflowed());
        outletLoop.execute(() -> over = outlet.begin(talker, ssrc, new Callbacks(context.loop(), listener)));
    }

    @Override
    public void play(CodecFrame frame) {
        frames.send(frame);
    }

    @Override
    public void update(Talker talker, int ssrc) {
        outletLoop.execute(() -> begun().update(talker, ssrc));
    }

    @Override
    public void speakAs(@Nullable McpttId radio) {
        outletLoop.execute(() -> begun().speakAs(radio));
    }

    @Override
    public void relay(SrtpPacket packet) {
        outletLoop.execute(() -> begun().relay(packet));
    }

    @Override
    public void end() {
        outletLoop.execute(() -> begun().end());
    }

    @Override
    public void abort() {
        outletLoop.execute(() -> begun().abort());
    }

    private OutgoingOver begun() {
        return Objects.requireNonNull(over);
    }

    private record Callbacks(Executor burstLoop, Listener listener) implements Listener {
        @Override
        public void ready(Coding coding) {
            burstLoop.execute(() -> listener.ready(coding));
        }

        @Override
        public void cut() {
            burstLoop.execute(listener::cut);
        }

        @Override
        public void done(boolean timedOut) {
            burstLoop.execute(() -> listener.done(timedOut));
        }
    }
}
