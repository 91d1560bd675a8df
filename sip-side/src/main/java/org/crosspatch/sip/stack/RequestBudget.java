package org.crosspatch.sip.stack;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The memory that peers' requests may hold while their transactions last. One source gets only half, so that its flood shuts out nobody else. */
final class RequestBudget {
    static final long TOTAL_BYTES = 128L * 1024 * 1024;

    /** What a transaction holds beside its request, roughly. */
    private static final int OVERHEAD_BYTES = 4096;

    private final Map<InetAddress, Long> heldBySource = new HashMap<>();
    private long held;

    /**
     * Empty if there is no room; otherwise the task that gives the room back.
     *
     * @param urgent may go a quarter past the limits
     */
    Optional<Runnable> reserve(InetAddress source, int requestBytes, boolean urgent) {
        long cost = (long) requestBytes + OVERHEAD_BYTES;
        long limit = urgent ? TOTAL_BYTES + TOTAL_BYTES / 4 : TOTAL_BYTES;
        if (held + cost > limit || heldBySource.getOrDefault(source, 0L) + cost > limit / 2) {
            return Optional.empty();
        }
        add(source, cost);
        return Optional.of(() -> add(source, -cost));
    }

    private void add(InetAddress source, long bytes) {
        held += bytes;
        heldBySource.merge(source, bytes, Long::sum);
        heldBySource.remove(source, 0L);
    }
}
