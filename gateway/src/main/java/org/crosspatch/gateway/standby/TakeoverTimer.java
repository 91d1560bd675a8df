package org.crosspatch.gateway.standby;

import java.time.Duration;

/** Decides when a standby may become active. It reads no clock. */
final class TakeoverTimer {
    /** Lets the other gateway notice that it has lost the address, and unkey. */
    static final Duration HOLD = Duration.ofSeconds(1);

    /** Several rounds of the mirror. */
    static final Duration OTHER_SILENT = Duration.ofMillis(800);

    /** After a longer pause between two polls, the address may have gone and come back unseen. */
    private static final Duration MAX_PAUSE = Duration.ofSeconds(1);

    private boolean heldAddress;
    private long since;
    private long lastPoll;

    /** Traffic on the mirror link also shows that the other is active. That prevents a takeover when only keepalived's adverts are lost. */
    boolean mayTakeOver(long nanos, boolean holdsAddress, Duration otherSilentFor) {
        if (!heldAddress || nanos - lastPoll > MAX_PAUSE.toNanos()) {
            since = nanos;
        }
        heldAddress = holdsAddress;
        lastPoll = nanos;
        return heldAddress && nanos - since >= HOLD.toNanos() && otherSilentFor.compareTo(OTHER_SILENT) >= 0;
    }
}
