package org.crosspatch.trials.faults;

import java.time.Duration;
import org.crosspatch.gateway.calls.Site;
import org.crosspatch.simulator.Wait;
import org.crosspatch.trials.Checks;

/** Waits on the alarms of a site's gateway. */
final class AlarmWaits {
    private AlarmWaits() {}

    static String await(Site site, String subject) {
        long start = System.nanoTime();
        Wait.until(
                "there is an alarm about " + subject,
                () -> site.gateway().monitor().alarms().keySet().stream()
                        .anyMatch(standing -> standing.contains(subject)));
        return "alarm after " + Checks.since(start);
    }

    static String awaitNone(Site site) {
        try {
            Wait.until(
                    "no alarm stands",
                    Duration.ofSeconds(40),
                    () -> site.gateway().monitor().alarms().isEmpty());
            return "";
        } catch (IllegalStateException e) {
            throw new AssertionError(site.gateway().monitor().alarms().toString(), e);
        }
    }
}
