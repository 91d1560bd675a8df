package org.crosspatch.p25.voice;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;

/** Holds speech until it is told to play, then passes on one frame each 20 ms. It never bursts to catch up. */
public final class PacedTransmission implements Transmission {
    /** Five seconds; past that the oldest frame is dropped. */
    private static final int MAX_QUEUED = 250;

    /** A timer that is late by no more than this keeps the frame clock; one that is later restarts it. */
    private static final long SLACK_NANOS = Duration.ofMillis(4).toNanos();

    private static final byte[] LOST = {};

    private final ChannelHost host;
    private final Loop loop;
    private final Transmission next;
    private final Counter overflow;
    private final Timer frameTimer;
    private final Deque<byte[]> queue = new ArrayDeque<>();
    private boolean playing;
    private boolean ending;
    private boolean overflowReported;
    private long dueNanos;

    public PacedTransmission(ChannelHost host, Transmission next) {
        this.host = host;
        this.loop = host.loop();
        this.next = next;
        this.overflow = host.counter("frames_overflowed");
        this.frameTimer = new Timer(loop);
    }

    public void playAfter(Duration delay) {
        playing = true;
        dueNanos = loop.nanoTime() + delay.toNanos();
        frameTimer.start(delay, this::step);
    }

    @Override
    public void speech(byte[] frame, int length) {
        add(Arrays.copyOf(frame, length));
    }

    @Override
    public void lost() {
        add(LOST);
    }

    @Override
    public void update(Talker talker) {
        next.update(talker);
    }

    @Override
    public void end() {
        ending = true;
        wake();
    }

    @Override
    public void abort() {
        discard();
        next.abort();
    }

    /** Drops what is queued and takes no more, for when the transmission behind it has failed. */
    public void discard() {
        playing = false;
        ending = true;
        queue.clear();
        frameTimer.stop();
    }

    private void add(byte[] frame) {
        if (ending) {
            return;
        }
        if (queue.size() == MAX_QUEUED) {
            queue.removeFirst();
            overflow.increment();
            reportOverflow();
        }
        queue.addLast(frame);
        wake();
    }

    private void reportOverflow() {
        if (!overflowReported) {
            overflowReported = true;
            host.notice(
                    "Speech that was to be passed on within this link waited more than 5 s, so its start was dropped. Look for a peer that is slow to join calls, or two talkers at once.");
        }
    }

    private void wake() {
        if (playing && !frameTimer.isRunning()) {
            step();
        }
    }

    private void step() {
        byte[] frame = queue.pollFirst();
        if (frame != null) {
            long now = loop.nanoTime();
            dueNanos = Math.max(dueNanos, now - SLACK_NANOS) + Imbe.DURATION.toNanos();
            frameTimer.start(Duration.ofNanos(dueNanos - now), this::step);
            if (frame.length == 0) {
                next.lost();
            } else {
                next.speech(frame, frame.length);
            }
        }
        if (playing && ending && queue.isEmpty()) {
            discard();
            next.end();
        }
    }
}
