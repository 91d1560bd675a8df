package org.crosspatch.web.http;

import java.time.Clock;
import java.util.Map;
import org.crosspatch.web.account.Recent;

/** Lets each address make 50 requests a second, and 500 in a burst. An open overview makes three. */
final class RequestAllowance {
    private static final long MILLIS_EACH = 20;
    private static final long BURST_MILLIS = 500 * MILLIS_EACH;

    private final Clock clock;
    private final Map<String, Long> paidUpAt = new Recent<>(10_000);

    RequestAllowance(Clock clock) {
        this.clock = clock;
    }

    synchronized boolean admits(String address) {
        long now = clock.millis();
        // The upper bound matters when the clock is set back.
        long owed = Math.min(BURST_MILLIS, Math.max(0, paidUpAt.getOrDefault(address, now) - now));
        boolean admitted = owed < BURST_MILLIS;
        paidUpAt.put(address, now + owed + (admitted ? MILLIS_EACH : 0));
        return admitted;
    }
}
