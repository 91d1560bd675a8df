package org.crosspatch.media.talk;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The packets of a protected burst, in the order in which they came, held as long as its frames are. */
final class SrtpPacketBuffer {
    /**
     * A packet, and the part of the burst that it added.
     *
     * @param endMillis the moment that the burst reached to when it came
     */
    record Entry(SrtpPacket packet, long arrivalNanos, long fromMillis, long toMillis, long endMillis) {}

    private final SrtpFormat srtpFormat;
    private final Runnable onUnreadable;
    private final @Nullable Entry[] entries;
    private long end;
    private long startMillis;
    private long endMillis;
    private boolean reported;

    /** @param onUnreadable run once, if somebody should hear the burst who needs its frames, and it has none */
    SrtpPacketBuffer(SrtpFormat srtpFormat, int capacity, Runnable onUnreadable) {
        this.srtpFormat = srtpFormat;
        this.onUnreadable = onUnreadable;
        entries = new Entry[capacity];
    }

    SrtpFormat srtpFormat() {
        return srtpFormat;
    }

    /** Adds a packet, with which the burst reaches from one moment to another. */
    void add(SrtpPacket packet, long arrivalNanos, long newStartMillis, long newEndMillis) {
        boolean beginsEarlier = newStartMillis < startMillis;
        entries[index(end++)] = beginsEarlier
                ? new Entry(packet, arrivalNanos, newStartMillis, startMillis, newEndMillis)
                : new Entry(packet, arrivalNanos, endMillis, newEndMillis, newEndMillis);
        startMillis = newStartMillis;
        endMillis = beginsEarlier ? endMillis : newEndMillis;
    }

    long oldest() {
        return Math.max(0, end - entries.length);
    }

    /** One past the newest position. */
    long end() {
        return end;
    }

    Entry at(long position) {
        return Objects.requireNonNull(entries[index(position)]);
    }

    /** The first packet with speech from after a moment. */
    long firstAfter(long millis) {
        long position = oldest();
        while (position < end && at(position).endMillis() <= millis) {
            position++;
        }
        return position;
    }

    void reportUnreadable() {
        if (!reported) {
            reported = true;
            onUnreadable.run();
        }
    }

    private int index(long position) {
        return Math.floorMod(position, entries.length);
    }
}
