package org.crosspatch.p25.voice;

import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Puts one transmission's frames in order by their frame types, and marks those that never come as lost. RTP sequence
 * numbers and timestamps are of no use for this: real equipment holds the first constant and steps the second at will.
 */
final class FrameOrder {
    /** How long, and behind how many later frames, a missing one is waited for. */
    private static final Duration REORDER_WAIT = Duration.ofMillis(60);

    private static final int MAX_AHEAD = 6;

    /** So many frames may overtake a call's first, or its header. */
    static final int MAX_OVERTAKING = 4;

    /** A frame up to this far behind is late or repeated, unless the link has been quiet for long enough to lose the rest. */
    private static final int MAX_BEHIND = 6;

    private static final Duration LONG_GAP = Imbe.DURATION.multipliedBy(Slot.PER_SUPERFRAME - MAX_BEHIND - 1);

    private static final Duration SUPERFRAME = Imbe.DURATION.multipliedBy(Slot.PER_SUPERFRAME);

    /** An end so long after the last frame is a repeat: the first was lost, and so were the frames before it. */
    private static final Duration LATE_END = Duration.ofMillis(600);

    /** The room for one slot's frame. */
    private static final class Place {
        private final VoiceFrame frame = new VoiceFrame();
        private boolean taken;
        private long untilNanos;
    }

    private final Loop loop;
    private final Timer reorderTimer;
    private final Consumer<VoiceFrame> next;
    private final Runnable onLongGap;
    private final Counter late;
    private final Runnable onReorderTimeout = this::releaseOverdue;
    private final Place[] places = new Place[Slot.PER_SUPERFRAME];
    private int waiting;
    private @Nullable Slot expected;
    private long lastArrivalNanos;
    private boolean begun;

    FrameOrder(Loop loop, Counter late, Consumer<VoiceFrame> next, Runnable onLongGap) {
        this.loop = loop;
        this.reorderTimer = new Timer(loop);
        this.late = late;
        this.next = next;
        this.onLongGap = onLongGap;
        Arrays.setAll(places, index -> new Place());
    }

    /** A header has come, so the first frame of a superframe is next. */
    void expectFirst() {
        begun = true;
        if (expected == null) {
            expected = Slot.FIRST;
            lastArrivalNanos = loop.nanoTime() - LONG_GAP.toNanos();
        }
    }

    void add(VoiceFrame frame) {
        long now = loop.nanoTime();
        Slot first = frame.slot().index() <= MAX_OVERTAKING ? Slot.FIRST : frame.slot();
        Slot due = expected == null ? first : expected;
        int ahead = frame.slot().after(due);
        boolean behind = ahead >= Slot.PER_SUPERFRAME - MAX_BEHIND && now - lastArrivalNanos < LONG_GAP.toNanos();
        Place place = places[frame.slot().index()];
        if (behind || place.taken) {
            late.increment();
            return;
        }
        // Frame types count only to a superframe. A stall would go on with the frame that is due.
        if (begun && waiting == 0 && ahead > 0 && now - lastArrivalNanos >= SUPERFRAME.toNanos()) {
            onLongGap.run();
        }
        place.frame.set(frame);
        place.taken = true;
        place.untilNanos = now + REORDER_WAIT.toNanos();
        waiting++;
        lastArrivalNanos = now;
        expected = due;
        release(ahead > MAX_AHEAD);
    }

    /** Stops waiting for missing frames. */
    void flush() {
        release(true);
        if (begun && loop.nanoTime() - lastArrivalNanos >= LATE_END.toNanos()) {
            onLongGap.run();
        }
    }

    private void releaseOverdue() {
        release(false);
    }

    private void release(boolean atOnce) {
        Slot slot = expected;
        while (slot != null && waiting > 0 && (atOnce || places[slot.index()].taken || nanosToWait() <= 0)) {
            Place place = places[slot.index()];
            if (place.taken) {
                begun = true;
                place.taken = false;
                waiting--;
            } else {
                place.frame.setMissing(slot);
            }
            // Without a header, the frames before the first may never have been sent.
            if (begun) {
                next.accept(place.frame);
            }
            slot = slot.next();
        }
        expected = slot;
        if (waiting == 0) {
            reorderTimer.stop();
        } else {
            reorderTimer.startUntil(loop.nanoTime() + nanosToWait(), onReorderTimeout);
        }
    }

    private long nanosToWait() {
        long now = loop.nanoTime();
        long least = REORDER_WAIT.toNanos();
        for (Place place : places) {
            least = place.taken ? Math.min(least, place.untilNanos - now) : least;
        }
        return least;
    }
}
