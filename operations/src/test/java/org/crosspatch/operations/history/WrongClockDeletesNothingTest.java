package org.crosspatch.operations.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class WrongClockDeletesNothingTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");
    private static final Duration JUMP = Duration.ofDays(400);

    private final RetentionClock clock = new RetentionClock(START, 0);

    @Test
    void aJumpForwardCountsOnlyOnceItHasLastedADay() {
        assertThat(errorAfter(1, Duration.ofSeconds(5))).isEqualTo(Duration.ofSeconds(5));
        assertThat(errorAfter(2, JUMP)).isEqualTo(Duration.ofSeconds(5));
        assertThat(errorAfter(24, JUMP)).isEqualTo(Duration.ofSeconds(5));
        assertThat(errorAfter(25, JUMP)).isEqualTo(JUMP);
    }

    @Test
    void aJumpBackCountsAtOnce() {
        assertThat(errorAfter(1, JUMP.negated())).isEqualTo(JUMP.negated());
    }

    private Duration errorAfter(int hours, Duration error) {
        Duration passed = Duration.ofHours(hours);
        Instant truth = START.plus(passed);
        return Duration.between(truth, clock.read(truth.plus(error), passed.toNanos()));
    }
}
