package org.crosspatch.media.talk;

import java.util.Objects;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.speech.Codec;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Plays one burst to one listener: asks the outlet for a turn, waits until it is ready, then sends a frame each tick. */
final class Playout implements Delivery, OutgoingOver.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Playout.class);
    private static final CodecFrame SILENCE_FRAME = new CodecFrame(Codec.IMBE).setGap(CodecFrame.Kind.SILENCE);

    private static final Loss NOT_CONVERTED = new Loss(
            Loss.Cause.NOT_CARRIED,
            "The gateway could not convert the speech to the listener's codec.",
            "The log says why.");

    /** What the burst learns of its playouts. */
    interface Progress {
        void played(long untilMillis);

        void cut(SpeechOutlet outlet);

        void done(SpeechOutlet outlet, boolean timedOut);
    }

    private enum State {
        /** From the request for a turn until the last frame. */
        PLAYING,
        /** The outlet is sending its last, or unkeying. */
        STOPPING,
        DONE
    }

    private final SpeechOutlet outlet;
    private final PlayoutCursor cursor;
    private final TalkContext context;
    private final Progress progress;
    private final Pacer pacer;
    private final CrossLoopOver over;
    private State state = State.PLAYING;
    private @Nullable Coding coding;

    Playout(
            SpeechOutlet outlet,
            OutletAccount account,
            PlayoutCursor cursor,
            TalkContext context,
            Burst.Listener listener,
            Progress progress) {
        this.outlet = outlet;
        this.cursor = cursor;
        this.context = context;
        this.progress = progress;
        this.pacer = new Pacer(context.loop(), context.tickAllocator(), this::tick);
        this.over = new CrossLoopOver(outlet, account, context, listener.talker(), listener.ssrc(), this);
        over.speakAs(listener.radio());
    }

    @Override
    public SpeechOutlet outlet() {
        return outlet;
    }

    @Override
    public boolean isDone() {
        return state == State.DONE;
    }

    @Override
    public long needsFromMillis() {
        return state == State.PLAYING ? cursor.millis() : Long.MAX_VALUE;
    }

    @Override
    public void update(Burst.Listener listener) {
        over.update(listener.talker(), listener.ssrc());
        over.speakAs(listener.radio());
    }

    /** Frames have come or the burst has ended, so it may be time to start. */
    @Override
    public void wake() {
        if (state == State.PLAYING && coding != null && !pacer.hasTicked()) {
            cursor.timeToStart(coding).ifPresent(pacer::startAfter);
        }
    }

    @Override
    public void abort() {
        stop();
        over.abort();
    }

    @Override
    public void ready(Coding wanted) {
        coding = wanted;
        cursor.release();
        wake();
    }

    @Override
    public void cut() {
        if (state == State.PLAYING) {
            progress.cut(outlet);
        }
    }

    @Override
    public void done(boolean timedOut) {
        stop();
        state = State.DONE;
        progress.done(outlet, timedOut);
    }

    private void tick() {
        try {
            playFrame(Objects.requireNonNull(coding));
        } catch (RuntimeException | LinkageError e) {
            context.counters().faults().increment();
            LOG.error("Speech for {} could not be converted, so its over was stopped", outlet, e);
            over.missed(NOT_CONVERTED);
            abort();
        }
    }

    private void playFrame(Coding wanted) {
        if (!cursor.seek(wanted, pacer.lateMillis())) {
            progress.played(cursor.millis());
            stop();
            over.end();
            over.skipped(cursor.takePassedFrom(), cursor.millis());
            return;
        }
        CodecFrame frame = cursor.next(wanted);
        if (frame != null) {
            over.play(frame, cursor.takePassedFrom(), cursor.millis());
            progress.played(cursor.millis());
        } else if (wanted.codec() == Codec.IMBE) {
            // A P25 transmitter cannot leave out a frame in the middle of an LDU.
            over.play(SILENCE_FRAME, cursor.millis(), cursor.millis());
        }
        pacer.next(wanted.codec().frameMillis());
    }

    private void stop() {
        if (state == State.PLAYING) {
            state = State.STOPPING;
            pacer.stop();
            if (cursor.hasOverflowed()) {
                over.overflowed();
            }
            cursor.release();
        }
    }
}
