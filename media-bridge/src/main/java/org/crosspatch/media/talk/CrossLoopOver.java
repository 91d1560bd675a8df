package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Talker;
import org.jspecify.annotations.Nullable;

/**
 * An {@link OutgoingOver} as seen from the burst's loop. Every call and every answer is a task, so neither side is ever
 * re-entered. What the outlet says of each frame stays on its own loop, in its account.
 */
final class CrossLoopOver {
    private final Executor outletLoop;
    private final OutletAccount account;
    private final Duration holdTime;
    private final FrameHandoff frames;
    private boolean wasFull;

    /** Touched on the outlet's loop only. */
    private @Nullable OutgoingOver over;

    CrossLoopOver(
            SpeechOutlet outlet,
            OutletAccount account,
            TalkContext context,
            Talker talker,
            int ssrc,
            OutgoingOver.Listener listener) {
        this.account = account;
        outletLoop = outlet.loop();
        holdTime = context.holdTime();
        frames = new FrameHandoff(
                outletLoop, frame -> begun().play(frame), context.counters().overflowed());
        outletLoop.execute(() -> over = outlet.begin(talker, ssrc, new Callbacks(context.loop(), listener, account)));
    }

    /** Plays a frame that stands for a part of the burst. */
    void play(CodecFrame frame, long fromMillis, long toMillis) {
        if (!frames.send(frame, fromMillis, toMillis) && !wasFull) {
            wasFull = true;
            missed(FrameHandoff.FULL);
        }
    }

    void update(Talker talker, int ssrc) {
        outletLoop.execute(() -> begun().update(talker, ssrc));
    }

    void speakAs(@Nullable McpttId radio) {
        outletLoop.execute(() -> begun().speakAs(radio));
    }

    void relay(SrtpPacketBuffer.Entry entry) {
        outletLoop.execute(() -> begun().relay(entry.packet(), entry.fromMillis(), entry.toMillis()));
    }

    void end() {
        outletLoop.execute(() -> begun().end());
    }

    void abort() {
        outletLoop.execute(() -> begun().abort());
    }

    void skipped(long fromMillis, long toMillis) {
        outletLoop.execute(() -> account.skipped(fromMillis, toMillis));
    }

    void missed(Loss why) {
        outletLoop.execute(() -> account.missed(why));
    }

    void overflowed() {
        outletLoop.execute(() -> account.overflowed(holdTime));
    }

    private OutgoingOver begun() {
        return Objects.requireNonNull(over);
    }

    private record Callbacks(Executor burstLoop, OutgoingOver.Listener listener, OutletAccount account)
            implements OutgoingOver.Listener {
        @Override
        public void ready(Coding coding) {
            burstLoop.execute(() -> listener.ready(coding));
        }

        @Override
        public void queued(Loss ifTooLong) {
            account.queued(ifTooLong);
        }

        @Override
        public void sent(long fromMillis, long toMillis) {
            account.sent(fromMillis, toMillis);
        }

        @Override
        public void missed(Loss why) {
            account.missed(why);
        }

        @Override
        public void interrupted(Loss why) {
            account.interrupted(why);
        }

        @Override
        public void lostOnTheWay(long millis) {
            account.lostOnTheWay(millis);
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
