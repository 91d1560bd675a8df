package org.crosspatch.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.ReceptionReport;
import org.crosspatch.operations.history.CallHistory.FarEnd;
import org.crosspatch.operations.history.CallHistory.Step;

/**
 * What a leg's far end has reported, kept as the detail of a {@link LegProtectionStep}, where earlier releases pass over
 * it: the leg's port, the packets, the lost packets, and the jitter and round trip in milliseconds.
 */
final class FarEndStep {
    private static final long UNKNOWN = -1;

    private FarEndStep() {}

    static Step of(Instant at, McpttId party, PartnerSystem system, int port, ReceptionReport report) {
        Step leg = LegProtectionStep.of(at, party, system);
        Duration roundTrip = report.roundTrip();
        String figures = port + " " + report.packets() + " " + report.lostPackets() + " "
                + report.jitter().toMillis() + " " + (roundTrip == null ? UNKNOWN : roundTrip.toMillis());
        return new Step(at, leg.kind(), leg.from(), leg.to(), leg.label(), figures, false);
    }

    /** The last of each leg. */
    static List<FarEnd> read(List<Step> steps) {
        Map<String, FarEnd> byLeg = new LinkedHashMap<>();
        for (Step step : steps) {
            if (LegProtectionStep.matches(step) && step.detail().matches("\\d+( -?\\d{1,18}){4}")) {
                String[] figures = step.detail().split(" ", -1);
                long roundTrip = Long.parseLong(figures[4]);
                byLeg.put(
                        step.from() + " " + figures[0],
                        new FarEnd(
                                step.from(),
                                step.to(),
                                Long.parseLong(figures[1]),
                                Long.parseLong(figures[2]),
                                Duration.ofMillis(Long.parseLong(figures[3])),
                                roundTrip == UNKNOWN ? null : Duration.ofMillis(roundTrip)));
            }
        }
        return List.copyOf(byLeg.values());
    }
}
