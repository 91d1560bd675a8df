package org.crosspatch.media.net;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** What a loop has to do: tasks in the order given, and wake-ups in the order due. Any thread may add to it. */
final class TaskQueue {
    private static final int NOT_SET = -1;

    private final Runnable wake;
    private final Deque<Runnable> tasks = new ArrayDeque<>();

    /** A binary heap. Each entry knows its place, so that it can be moved or taken out without a search. */
    private final List<Entry> heap = new ArrayList<>();

    private long settings;
    private boolean asleep;
    private boolean closed;

    /** @param wake wakes the loop, when something is added while it sleeps */
    TaskQueue(Runnable wake) {
        this.wake = wake;
    }

    /** False if the queue is closed. */
    boolean add(Runnable task) {
        boolean wasAsleep;
        synchronized (this) {
            if (closed) {
                return false;
            }
            tasks.add(task);
            wasAsleep = awake();
        }
        wakeIf(wasAsleep);
        return true;
    }

    Loop.Wakeup wakeup(Runnable task) {
        return new Entry(task);
    }

    synchronized int taskCount() {
        return tasks.size();
    }

    synchronized Runnable nextTask() {
        return tasks.remove();
    }

    synchronized @Nullable Runnable nextDue(long now) {
        if (heap.isEmpty() || heap.get(0).dueNanos - now > 0) {
            return null;
        }
        Entry first = heap.get(0);
        remove(first);
        return first.task;
    }

    /** How long the loop may sleep. Until it is {@link #awake}, whoever adds something wakes it. */
    synchronized long sleep(long now, long mostNanos) {
        long nanos = heap.isEmpty() ? mostNanos : Math.min(mostNanos, heap.get(0).dueNanos - now);
        asleep = tasks.isEmpty() && nanos > 0;
        return asleep ? nanos : 0;
    }

    /** Returns whether the loop was taken to be asleep. */
    synchronized boolean awake() {
        boolean was = asleep;
        asleep = false;
        return was;
    }

    /** Takes no more tasks. */
    synchronized void close() {
        closed = true;
    }

    private void wakeIf(boolean wasAsleep) {
        if (wasAsleep) {
            wake.run();
        }
    }

    private synchronized boolean set(Entry entry, long dueNanos) {
        entry.dueNanos = dueNanos;
        entry.order = settings++;
        if (entry.place == NOT_SET) {
            entry.place = heap.size();
            heap.add(entry);
        }
        settle(entry);
        return awake();
    }

    private synchronized void remove(Entry entry) {
        if (entry.place != NOT_SET) {
            Entry last = heap.get(heap.size() - 1);
            swap(entry, last);
            heap.remove(entry.place);
            if (last.place < heap.size()) {
                settle(last);
            }
            entry.place = NOT_SET;
        }
    }

    private void settle(Entry entry) {
        while (entry.place > 0 && entry.isBefore(heap.get((entry.place - 1) / 2))) {
            swap(entry, heap.get((entry.place - 1) / 2));
        }
        for (Entry child = earlierChild(entry); child != null && child.isBefore(entry); child = earlierChild(entry)) {
            swap(entry, child);
        }
    }

    private @Nullable Entry earlierChild(Entry parent) {
        int left = 2 * parent.place + 1;
        if (left >= heap.size()) {
            return null;
        }
        return heap.get(left + 1 < heap.size() && heap.get(left + 1).isBefore(heap.get(left)) ? left + 1 : left);
    }

    private void swap(Entry one, Entry other) {
        int place = one.place;
        one.place = other.place;
        other.place = place;
        heap.set(one.place, one);
        heap.set(other.place, other);
    }

    private final class Entry implements Loop.Wakeup {
        private final Runnable task;
        private int place = NOT_SET;
        private long dueNanos;
        private long order;

        Entry(Runnable task) {
            this.task = task;
        }

        @Override
        public void setFor(long nanos) {
            wakeIf(set(this, nanos));
        }

        @Override
        public void cancel() {
            remove(this);
        }

        boolean isBefore(Entry other) {
            return dueNanos == other.dueNanos ? order < other.order : dueNanos - other.dueNanos < 0;
        }
    }
}
