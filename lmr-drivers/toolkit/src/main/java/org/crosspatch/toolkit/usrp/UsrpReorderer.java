package org.crosspatch.toolkit.usrp;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.toolkit.audio.AudioLine;
import org.jspecify.annotations.Nullable;

/**
 * Puts a peer's USRP packets in order, each once. Senders number them loosely: some start again with each over, and
 * some never count at all. So any number that makes no sense is a new start, and its packet is passed on.
 */
final class UsrpReorderer {
    /** How long a missing packet is waited for. */
    private static final Duration REORDER_WAIT = Duration.ofMillis(60);

    /** After this long without a new packet, none is still on its way. */
    private static final long SETTLED_NANOS = Duration.ofMillis(150).toNanos();

    /** How far from its place the network may move a packet; a power of two. */
    private static final int WINDOW = 8;

    /** A longer gap has ended the over. */
    private static final int MAX_BURST = 25;

    private final Loop loop;
    private final Timer reorderTimer;
    private final Consumer<ByteBuffer> next;
    private final Runnable onLost;
    private final Counter late;
    private final @Nullable ByteBuffer[] waiting = new ByteBuffer[WINDOW];

    /** Of each of the latest packets that were passed on; 0 for one that was given up. */
    private final int[] digests = new int[WINDOW];

    private int waitingCount;
    private int due;
    private int lastNumber;
    private boolean started;
    private boolean counts;
    private long acceptedNanos;

    UsrpReorderer(Loop loop, Consumer<ByteBuffer> next, Runnable onLost, Counter late) {
        this.loop = loop;
        this.reorderTimer = new Timer(loop);
        this.next = next;
        this.onLost = onLost;
        this.late = late;
    }

    /** The packet is the buffer's remaining bytes. It is copied only if it has to wait. */
    void add(ByteBuffer packet, int number) {
        int digest = packet.hashCode();
        counts |= started && number != lastNumber;
        lastNumber = number;
        int ahead = number - due;
        boolean isEarly = started && ahead >= 0 && ahead < WINDOW;
        if (isEarly ? waiting[place(number)] != null : isStale(number, digest)) {
            late.increment();
            return;
        }
        if (!isEarly) {
            release(true);
            reportBurstOfLoss(number - due);
            Arrays.fill(digests, 0);
            due = number;
        }
        started = true;
        acceptedNanos = loop.nanoTime();
        waiting[place(number)] = number == due
                ? packet
                : ByteBuffer.allocate(packet.remaining()).put(packet).flip();
        digests[place(number)] = digest;
        waitingCount++;
        release(false);
    }

    void stop() {
        reorderTimer.stop();
    }

    /** A jump is loss, not a new start, if about the time for so many packets has passed. */
    private void reportBurstOfLoss(int missing) {
        long quiet = loop.nanoTime() - acceptedNanos;
        if (started && missing <= MAX_BURST && quiet >= missing * AudioLine.FRAME_TIME.toNanos() / 2) {
            for (int n = 0; n < missing; n++) {
                onLost.run();
            }
        }
    }

    private boolean isStale(int number, int digest) {
        int behind = due - number;
        int seen = digests[place(number)];
        return counts
                && behind > 0
                && behind <= WINDOW
                && loop.nanoTime() - acceptedNanos < SETTLED_NANOS
                && (seen == 0 || seen == digest || waiting[place(number)] != null);
    }

    private void release(boolean acrossGaps) {
        while (waitingCount > 0 && (acrossGaps || waiting[place(due)] != null)) {
            releaseOne();
        }
        if (waitingCount == 0) {
            reorderTimer.stop();
        } else if (!reorderTimer.isRunning()) {
            reorderTimer.start(REORDER_WAIT, this::giveUpGap);
        }
    }

    private void giveUpGap() {
        while (waiting[place(due)] == null) {
            releaseOne();
        }
        release(false);
    }

    private void releaseOne() {
        int place = place(due++);
        ByteBuffer packet = waiting[place];
        if (packet == null) {
            digests[place] = 0;
            onLost.run();
        } else {
            waiting[place] = null;
            waitingCount--;
            reorderTimer.stop();
            next.accept(packet);
        }
    }

    private static int place(int number) {
        return number & (WINDOW - 1);
    }
}
