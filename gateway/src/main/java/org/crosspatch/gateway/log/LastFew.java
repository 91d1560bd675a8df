package org.crosspatch.gateway.log;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The last few of something, for any thread. */
final class LastFew<T> {
    private final int most;
    private final Deque<T> items = new ArrayDeque<>();

    LastFew(int most) {
        this.most = most;
    }

    synchronized void add(T item) {
        if (items.size() == most) {
            items.removeLast();
        }
        items.addFirst(item);
    }

    synchronized List<T> newestFirst() {
        return List.copyOf(items);
    }
}
