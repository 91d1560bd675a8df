package org.crosspatch.core.capacity;

import java.time.Duration;

/**
 * How hard the machine has worked since the last such report.
 *
 * @param mediaLoops how many threads carry speech
 * @param media their mean shares of time, and the delay of the slowest
 */
public record Load(Duration period, int mediaLoops, Effort media, Effort control) {
    /**
     * What a loop has been through.
     *
     * @param busy the share of the time spent working, from 0 to 1
     * @param starved the share spent with work to do, waiting for a processor
     * @param delay how long a task typically waited for its turn
     */
    public record Effort(double busy, double starved, Duration delay) {
        public static final Effort NONE = new Effort(0, 0, Duration.ZERO);

        /** The share of the time in which it could have taken no more work. */
        public double occupied() {
            return busy + starved;
        }
    }
}
