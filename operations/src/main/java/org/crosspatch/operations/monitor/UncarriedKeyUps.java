package org.crosspatch.operations.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.RadioId;
import org.jspecify.annotations.Nullable;

/** The key-ups whose speech reached no group: one entry for each channel, destination and cause. Any thread may call it. */
public final class UncarriedKeyUps {
    /** Beyond this many entries, the one that was heard longest ago goes. */
    public static final int MAX_ENTRIES = 100;

    /**
     * Key-ups of one kind.
     *
     * @param radio the latest one's, if its channel said
     */
    public record Entry(
            String channel,
            Destination destination,
            @Nullable RadioId radio,
            Loss why,
            long count,
            Instant first,
            Instant latest) {}

    private record Key(String channel, Destination destination, Loss.Cause cause) {}

    private final Map<Key, Entry> entries = new LinkedHashMap<>();

    /** Says whether it is worth a line in the log: the first of its kind, while there is room for it. */
    synchronized boolean add(Instant at, String channel, Destination destination, @Nullable RadioId radio, Loss why) {
        Key key = new Key(channel, destination, why.cause());
        Entry earlier = entries.remove(key);
        entries.put(
                key,
                new Entry(
                        channel,
                        destination,
                        radio,
                        why,
                        earlier == null ? 1 : earlier.count() + 1,
                        earlier == null ? at : earlier.first(),
                        at));
        if (entries.size() > MAX_ENTRIES) {
            entries.remove(entries.keySet().iterator().next());
            return false;
        }
        return earlier == null;
    }

    /** The latest first. */
    public synchronized List<Entry> list() {
        List<Entry> list = new ArrayList<>(entries.values());
        Collections.reverse(list);
        return list;
    }
}
