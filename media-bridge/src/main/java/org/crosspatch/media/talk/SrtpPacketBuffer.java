package org.crosspatch.media.talk;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The packets of a protected burst, in the order in which they came, held as long as its frames are. */
final class SrtpPacketBuffer {
    /** @param endMillis the moment of the burst that it reaches to */
    record Entry(SrtpPacket packet, long arrivalNanos, long endMillis) {}

    private final SrtpFormat srtpFormat;
    private final Runnable onUnreadable;
    private final @Nullable Entry[] entries;
    private long end;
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

    void add(Entry entry) {
        entries[index(end++)] = entry;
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
