package org.crosspatch.gateway.standby;

import java.time.Duration;

/** Decides when a standby may become active. It reads no clock. */
final class TakeoverTimer {
    /** Lets the other gateway notice that it has lost the address, and unkey. */
    static final Duration HOLD = Duration.ofSeconds(1);

    /** Several rounds of the mirror. */
    static final Duration OTHER_SILENT = Duration.ofMillis(800);

    /** After a longer pause between two looks, the address may have gone and come back unseen. */
    private static final Duration MAX_PAUSE = Duration.ofSeconds(1);

    private boolean entrusted;
    private long since;
    private long lastLook;

    /** The mirror is a second witness: it stops a takeover when only keepalived's adverts are lost. */
    boolean hasCome(long nanos, boolean entrustedNow, Duration otherSilentFor) {
        if (!entrusted || nanos - lastLook > MAX_PAUSE.toNanos()) {
            since = nanos;
        }
        entrusted = entrustedNow;
        lastLook = nanos;
        return entrusted && nanos - since >= HOLD.toNanos() && otherSilentFor.compareTo(OTHER_SILENT) >= 0;
    }
}
