package org.crosspatch.core.capacity;

import java.time.Duration;

/**
 * How hard the machine has worked since the last such report.
 *
 * @param mediaLoops how many threads carry speech
 * @param media their mean share of time at work, and the delay of the slowest
 */
public record Load(Duration period, int mediaLoops, Effort media, Effort control) {
    /**
     * @param busy the share of the time spent working, from 0 to 1
     * @param delay how long a task typically waited for its turn
     */
    public record Effort(double busy, Duration delay) {
        public static final Effort NONE = new Effort(0, Duration.ZERO);
    }
}
