package org.crosspatch.bench;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * What the gateway is asked to carry.
 *
 * @param listeners how many MCPTT users hear each radio that talks
 * @param groups how many the configuration has at least; those beyond the paths stay idle
 * @param probing whether more calls are made meanwhile, to time the gateway's answers
 */
public record Workload(
        int paths,
        int seconds,
        Radio radio,
        Direction direction,
        int listeners,
        int groups,
        int identities,
        boolean probing) {
    public enum Radio {
        P25,
        G711
    }

    public enum Direction {
        BOTH,
        TO_MCPTT,
        TO_RADIO
    }

    private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(30);

    /** A run too short to measure well is not made to wait for long either. */
    public Duration warmUp() {
        return Collections.min(List.of(Duration.ofSeconds(seconds), LONGEST_WARM_UP));
    }

    boolean radioTalks(int path) {
        return direction == Direction.BOTH ? path % 2 == 0 : direction == Direction.TO_MCPTT;
    }
}
