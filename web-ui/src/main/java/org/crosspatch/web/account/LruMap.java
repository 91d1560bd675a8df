package org.crosspatch.web.account;

import java.util.LinkedHashMap;
import java.util.Map;

/** A map that forgets what was used least recently, so that requests from outside cannot make it grow. Not thread-safe. */
public final class LruMap<K, V> extends LinkedHashMap<K, V> {
    private final int capacity;

    public LruMap(int capacity) {
        super(16, 0.75f, true);
        this.capacity = capacity;
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
        return size() > capacity;
    }
}
