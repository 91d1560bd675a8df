package org.crosspatch.operations.history;

import java.time.Duration;
import java.time.Instant;

/** The time of day by which records are deleted. A jump forward is accepted only after a day, so that a wrong clock cannot empty the history. */
final class RetentionClock {
    private static final Duration MAX_DRIFT = Duration.ofMinutes(1);
    private static final Duration CONFIRMATION_TIME = Duration.ofDays(1);

    private Instant accepted;
    private long acceptedNanos;

    RetentionClock(Instant timeOfDay, long nanos) {
        accepted = timeOfDay;
        acceptedNanos = nanos;
    }

    Instant read(Instant timeOfDay, long nanos) {
        Duration passed = Duration.ofNanos(nanos - acceptedNanos);
        Instant expected = accepted.plus(passed);
        if (timeOfDay.isAfter(expected.plus(MAX_DRIFT)) && passed.compareTo(CONFIRMATION_TIME) < 0) {
            return expected;
        }
        accepted = timeOfDay;
        acceptedNanos = nanos;
        return timeOfDay;
    }
}
