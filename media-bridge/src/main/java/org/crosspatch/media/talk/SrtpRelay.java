package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Sends a protected burst to one protected leg as the original packets. Held packets go out as far apart as they
 * arrived. Their pauses cannot be cut, so delay is won back only where the talker sent nothing at all.
 */
final class SrtpRelay implements Delivery, OutgoingOver.Listener {
    /** Longer than the longest packet, and than the time between silence descriptors. */
    private static final long LONGEST_GAP_NANOS = Duration.ofMillis(260).toNanos();

    private enum State {
        /** It has asked for a turn. */
        WAITING,
        RELAYING,
        STOPPING,
        DONE
    }

    private final SpeechOutlet outlet;
    private final SrtpPacketBuffer packets;
    private final JitterBuffer burst;
    private final TalkContext context;
    private final Playout.Progress progress;
    private final Timer timer;
    private final CrossLoopOver over;
    private State state = State.WAITING;
    private long position;
    private SrtpPacketBuffer.@Nullable Entry last;
    private long lastDueNanos;
    private boolean overflowed;

    SrtpRelay(
            SpeechOutlet outlet,
            OutletAccount account,
            int ssrc,
            SrtpPacketBuffer packets,
            long position,
            JitterBuffer burst,
            TalkContext context,
            Playout.Progress progress) {
        this.outlet = outlet;
        this.packets = packets;
        this.position = position;
        this.burst = burst;
        this.context = context;
        this.progress = progress;
        timer = new Timer(context.loop());
        over = new CrossLoopOver(outlet, account, context, Talker.UNKNOWN, ssrc, this);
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
        return Long.MAX_VALUE;
    }

    @Override
    public void update(Burst.Listener listener) {
        over.update(listener.talker(), listener.ssrc());
    }

    @Override
    public void wake() {
        if (state == State.RELAYING && !timer.isRunning()) {
            sendWhatIsDue();
        }
    }

    @Override
    public void abort() {
        stop(State.STOPPING);
        over.abort();
    }

    @Override
    public void ready(Coding coding) {
        if (state == State.WAITING) {
            state = State.RELAYING;
            wake();
        }
    }

    @Override
    public void done(boolean timedOut) {
        stop(State.DONE);
        progress.done(outlet, timedOut);
    }

    private void sendWhatIsDue() {
        passOverflowed();
        long now = context.loop().nanoTime();
        for (; position < packets.end(); position++) {
            SrtpPacketBuffer.Entry next = packets.at(position);
            long due = dueNanos(next, now);
            if (due - now > 0) {
                timer.start(Duration.ofNanos(due - now), this::sendWhatIsDue);
                return;
            }
            last = next;
            lastDueNanos = due;
            over.relay(next);
            burst.meter().sent(TimeUnit.NANOSECONDS.toMillis(now - next.arrivalNanos()));
            progress.played(next.endMillis());
        }
        if (burst.isEnded()) {
            stop(State.STOPPING);
            over.end();
        }
    }

    private long dueNanos(SrtpPacketBuffer.Entry next, long now) {
        if (last == null) {
            return now;
        }
        long paced = lastDueNanos + Math.min(next.arrivalNanos() - last.arrivalNanos(), LONGEST_GAP_NANOS);
        return paced - next.arrivalNanos() > 0 ? paced : next.arrivalNanos();
    }

    private void passOverflowed() {
        if (position < packets.oldest() && !overflowed) {
            overflowed = true;
            over.overflowed();
        }
        for (; position < packets.oldest(); position++) {
            context.counters().overflowed().increment();
        }
    }

    private void stop(State next) {
        if (state == State.WAITING || state == State.RELAYING) {
            passOverflowed();
        }
        timer.stop();
        state = state == State.DONE ? state : next;
    }
}
