package org.crosspatch.operations.log;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The latest items, up to a fixed number. Thread-safe. */
public final class RecentItems<T> {
    private final int capacity;
    private final Deque<T> items = new ArrayDeque<>();

    public RecentItems(int capacity) {
        this.capacity = capacity;
    }

    public synchronized void add(T item) {
        if (items.size() == capacity) {
            items.removeLast();
        }
        items.addFirst(item);
    }

    public synchronized List<T> newestFirst() {
        return List.copyOf(items);
    }
}
