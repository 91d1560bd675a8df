package org.crosspatch.media.radio;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.bench.EncodedClip;
import org.crosspatch.media.talk.CodecFrame;
import org.crosspatch.media.talk.Coding;
import org.crosspatch.media.talk.OutgoingOver;
import org.crosspatch.media.talk.Pacer;

/** Plays a clip to a transmitter, on the channel's loop. */
final class ClipPlayer implements OutgoingOver.Listener {
    private static final Loss STOPPED = new Loss(
            Loss.Cause.STOPPED,
            "The test was stopped, or gave way to a radio or a call.",
            "Try again when the channel is quiet.");

    private final EncodedClip clip;
    private final ChannelReports reports;
    private final CompletableFuture<Optional<Loss>> started = new CompletableFuture<>();
    private final CodecFrame frame;
    private final Loop loop;
    private final Pacer pacer;
    private final OutgoingOver over;
    private int next;
    private boolean hasMissed;

    ClipPlayer(EncodedClip clip, Transmitter transmitter, TalkgroupId talkgroup, Loop loop, ChannelReports reports) {
        this.reports = reports;
        this.clip = clip;
        this.loop = loop;
        frame = new CodecFrame(clip.codec());
        pacer = new Pacer(loop, this::tick);
        over = transmitter.begin(talkgroup, Talker.UNKNOWN, this);
    }

    /** Answers when the driver has taken the first frame, or with why it has not. */
    CompletableFuture<Optional<Loss>> whenStarted() {
        return started;
    }

    void stop() {
        pacer.stop();
        over.abort();
    }

    @Override
    public void ready(Coding coding) {
        if (coding.codec() == clip.codec()) {
            pacer.startAfter(Duration.ZERO);
        } else {
            stop();
        }
    }

    @Override
    public void sent(long fromMillis, long toMillis) {
        if (!started.isDone()) {
            started.complete(Optional.empty());
        }
    }

    @Override
    public void missed(Loss why) {
        if (!hasMissed) {
            hasMissed = true;
            reports.notice("A test transmission did not reach the radios whole. " + why);
        }
        // Whoever is told that it was not sent must not find it on the air.
        if (started.complete(Optional.of(why))) {
            pacer.stop();
            loop.execute(this::stop);
        }
    }

    @Override
    public void done(boolean timedOut) {
        started.complete(Optional.of(STOPPED));
        pacer.stop();
    }

    private void tick() {
        if (next == clip.frames().size()) {
            over.end();
            return;
        }
        byte[] bytes = clip.frames().get(next++);
        pacer.next(clip.codec().frameMillis());
        over.play(
                bytes.length == 0
                        ? frame.setGap(CodecFrame.Kind.LOST)
                        : frame.set(clip.codec(), bytes, 0, bytes.length, 0));
    }
}
