package org.crosspatch.operations.history;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.EmergencyReport;
import org.jspecify.annotations.Nullable;

/** The emergencies, imminent perils and alerts that stand in each group, so that a call that starts during one is marked. */
final class StandingEmergencies {
    private record Raised(
            EmergencyReport.Kind kind, @Nullable McpttId user) {}

    private final Map<GroupId, Set<Raised>> byGroup = new HashMap<>();

    void onReport(EmergencyReport report) {
        Set<Raised> standing = byGroup.computeIfAbsent(report.group(), any -> new HashSet<>());
        Raised raised = new Raised(report.kind(), report.user());
        if (report.ending() == null) {
            standing.add(raised);
        } else {
            standing.remove(raised);
        }
        if (standing.isEmpty()) {
            byGroup.remove(report.group());
        }
    }

    Stream<EmergencyReport.Kind> in(GroupId group) {
        return byGroup.getOrDefault(group, Set.of()).stream().map(Raised::kind);
    }
}
