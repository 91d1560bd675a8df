package org.crosspatch.operations.history;

import java.time.Duration;
import java.time.Instant;

/** The time of day by which records are deleted. A jump forward is believed after a day, lest a wrong clock empty the history. */
final class RetentionClock {
    private static final Duration DRIFT = Duration.ofMinutes(1);
    private static final Duration PROOF = Duration.ofDays(1);

    private Instant believed;
    private long believedNanos;

    RetentionClock(Instant timeOfDay, long nanos) {
        believed = timeOfDay;
        believedNanos = nanos;
    }

    Instant read(Instant timeOfDay, long nanos) {
        Duration passed = Duration.ofNanos(nanos - believedNanos);
        Instant expected = believed.plus(passed);
        if (timeOfDay.isAfter(expected.plus(DRIFT)) && passed.compareTo(PROOF) < 0) {
            return expected;
        }
        believed = timeOfDay;
        believedNanos = nanos;
        return timeOfDay;
    }
}
