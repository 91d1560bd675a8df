package org.crosspatch.operations.log;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The last few of something, for any thread. */
public final class RecentItems<T> {
    private final int most;
    private final Deque<T> items = new ArrayDeque<>();

    public RecentItems(int most) {
        this.most = most;
    }

    public synchronized void add(T item) {
        if (items.size() == most) {
            items.removeLast();
        }
        items.addFirst(item);
    }

    public synchronized List<T> newestFirst() {
        return List.copyOf(items);
    }
}
