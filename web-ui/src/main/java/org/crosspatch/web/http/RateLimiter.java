package org.crosspatch.web.http;

import java.time.Clock;
import java.util.Map;
import org.crosspatch.web.account.LruMap;

/** A leaky bucket that lets each address make 50 requests a second, and 500 in a burst. An open overview makes three. */
final class RateLimiter {
    private static final long MILLIS_EACH = 20;
    private static final long BURST_MILLIS = 500 * MILLIS_EACH;

    private final Clock clock;
    private final Map<String, Long> emptyAt = new LruMap<>(10_000);

    RateLimiter(Clock clock) {
        this.clock = clock;
    }

    synchronized boolean admits(String address) {
        long now = clock.millis();
        // The upper bound matters when the clock is set back.
        long backlog = Math.min(BURST_MILLIS, Math.max(0, emptyAt.getOrDefault(address, now) - now));
        boolean admitted = backlog < BURST_MILLIS;
        emptyAt.put(address, now + backlog + (admitted ? MILLIS_EACH : 0));
        return admitted;
    }
}
