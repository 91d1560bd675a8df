package org.crosspatch.media.talk;

import java.util.Arrays;

/** Stretches of a burst, in milliseconds. Those that touch become one, so unbroken speech allocates nothing. */
final class Spans {
    /** Of those before the newest so many, only the total is kept. */
    private static final int MAX_SPANS = 1024;

    private long[] starts = new long[2];
    private long[] ends = new long[2];
    private int count;
    private long earlierMillis;

    void add(long fromMillis, long toMillis) {
        if (toMillis <= fromMillis) {
            return;
        }
        if (count == starts.length) {
            makeRoom();
        }
        int after = count;
        while (after > 0 && starts[after - 1] > toMillis) {
            after--;
        }
        int first = after;
        while (first > 0 && ends[first - 1] >= fromMillis) {
            first--;
        }
        long start = first < after ? Math.min(fromMillis, starts[first]) : fromMillis;
        long end = first < after ? Math.max(toMillis, ends[after - 1]) : toMillis;
        move(after, first + 1);
        starts[first] = start;
        ends[first] = end;
    }

    /** How much they cover of a whole burst. */
    long millisWithin(long fromMillis, long toMillis) {
        long sum = earlierMillis;
        for (int i = 0; i < count; i++) {
            sum += Math.max(0, Math.min(ends[i], toMillis) - Math.max(starts[i], fromMillis));
        }
        return Math.min(sum, toMillis - fromMillis);
    }

    boolean reaches(long millis) {
        return count > 0 && ends[count - 1] >= millis;
    }

    private void makeRoom() {
        if (count == MAX_SPANS) {
            earlierMillis += ends[0] - starts[0];
            move(1, 0);
        } else {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
    }

    /** Moves the spans from an index on. */
    private void move(int from, int to) {
        System.arraycopy(starts, from, starts, to, count - from);
        System.arraycopy(ends, from, ends, to, count - from);
        count += to - from;
    }
}
