package org.crosspatch.operations.history;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.jspecify.annotations.Nullable;

/** Counts the overs' accounts, for the metrics. Any thread may call it. */
public final class OverCounts {
    /** Beyond this many kinds of delivery, those of further links are counted together. */
    private static final int MAX_DELIVERY_KINDS = 5000;

    private static final String OTHER_LINKS = "other";

    /** One kind of delivery. It has no cause if it was delivered. */
    public record Delivery(OverAccount.Result result, Loss.@Nullable Cause cause, String link) {}

    private final Map<Speech, Long> overs = new ConcurrentHashMap<>();
    private final Map<Loss.Cause, Long> faults = new ConcurrentHashMap<>();
    private final Map<Delivery, Long> deliveries = new ConcurrentHashMap<>();

    /** They start at zero, so that a monitoring system sees the first one as a rise. */
    OverCounts() {
        EnumSet.complementOf(EnumSet.of(Speech.UNKNOWN)).forEach(speech -> overs.put(speech, 0L));
        Stream.of(Loss.Cause.values()).filter(Loss.Cause::isFault).forEach(cause -> faults.put(cause, 0L));
    }

    void add(OverAccount account) {
        Speech speech = Speech.of(account);
        overs.merge(speech, 1L, Long::sum);
        account.faults().stream().map(Loss::cause).distinct().forEach(cause -> faults.merge(cause, 1L, Long::sum));
        if (speech != Speech.NONE) {
            account.entries().forEach(this::add);
        }
    }

    public Map<Speech, Long> overs() {
        return Map.copyOf(overs);
    }

    /** How many overs had each kind of fault. */
    public Map<Loss.Cause, Long> faults() {
        return Map.copyOf(faults);
    }

    /** Each over counts once for each of its destinations. The counts of links that have gone are dropped. */
    public Map<Delivery, Long> deliveriesThrough(Set<String> links) {
        deliveries
                .keySet()
                .removeIf(delivery -> !links.contains(delivery.link())
                        && !delivery.link().isEmpty()
                        && !delivery.link().equals(OTHER_LINKS));
        return Map.copyOf(deliveries);
    }

    private void add(OverAccount.Entry entry) {
        Loss.Cause cause = entry.loss() == null ? null : entry.loss().cause();
        Delivery own = new Delivery(entry.result(), cause, entry.to().link());
        boolean hasRoom = deliveries.size() < MAX_DELIVERY_KINDS || deliveries.containsKey(own);
        deliveries.merge(hasRoom ? own : new Delivery(entry.result(), cause, OTHER_LINKS), 1L, Long::sum);
    }
}
