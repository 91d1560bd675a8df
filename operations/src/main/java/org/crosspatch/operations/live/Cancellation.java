package org.crosspatch.operations.live;

import java.util.List;
import java.util.stream.Collectors;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.Interworking;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.GroupStatus;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.operations.status.ActionResult;
import org.jspecify.annotations.Nullable;

/** A technician's cancel of a group's emergency or of one alert: what it was aimed at, and what has become of that. */
record Cancellation(GroupId group, @Nullable McpttId alertOf) {
    private static final int MAX_NAMED = 3;

    boolean apply(Interworking core) {
        return alertOf == null ? core.cancelEmergency(group) : core.cancelAlert(group, alertOf);
    }

    List<EmergencyReport> reports(GroupStatus status) {
        return status.emergencies().stream()
                .filter(report -> alertOf == null
                        ? report.kind() != EmergencyReport.Kind.ALERT
                        : report.kind() == EmergencyReport.Kind.ALERT && alertOf.equals(report.user()))
                .toList();
    }

    boolean stands(GroupStatus status) {
        return alertOf == null
                ? status.urgency() != Urgency.NORMAL
                : status.alerts().contains(alertOf);
    }

    /** Whether it has ended, and nobody's answer is awaited. The reports follow the group's state a moment later. */
    boolean isComplete(GroupStatus status) {
        return !stands(status)
                && reports(status).stream().allMatch(report -> report.ending() != null)
                && untold(status, true).isEmpty();
    }

    /** Refuses if it stands. */
    ActionResult result(GroupStatus before, GroupStatus now) throws RefusedException {
        String what =
                alertOf != null ? "alert" : before.urgency() == Urgency.IMMINENT_PERIL ? "imminent peril" : "emergency";
        if (stands(now)) {
            throw new RefusedException(
                    RefusedException.Reason.CONFLICT,
                    "The " + what
                            + " still stands: the server that controls the group refused the cancel, or it was raised again. "
                            + "If the caller is safe, ask that system's dispatcher to cancel it.");
        }
        List<EmergencyReport.Untold> awaited = untold(now, true);
        if (!awaited.isEmpty()) {
            return new ActionResult(
                    false,
                    "The " + what + " is cancelled at the gateway, but not everybody knows. Not yet told: "
                            + named(awaited) + " The gateway keeps trying.");
        }
        if (!stands(before)) {
            return new ActionResult(true, "There was no " + what + " to cancel.");
        }
        List<EmergencyReport.Untold> never = untold(now, false);
        return new ActionResult(
                true, "The " + what + " is cancelled." + (never.isEmpty() ? "" : " Cannot be told: " + named(never)));
    }

    private List<EmergencyReport.Untold> untold(GroupStatus status, boolean tried) {
        return reports(status).stream()
                .filter(report -> report.ending() != null)
                .flatMap(report -> report.untold().stream())
                .filter(untold -> tried == (untold.why() == null || untold.why().cause() != Loss.Cause.NOT_CARRIED))
                .distinct()
                .toList();
    }

    private static String named(List<EmergencyReport.Untold> untold) {
        return untold.stream()
                        .limit(MAX_NAMED)
                        .map(each -> each.to() + " ("
                                + (each.why() == null
                                        ? "no answer yet"
                                        : each.why().problem().replaceFirst("\\.$", "")) + ")")
                        .collect(Collectors.joining(", "))
                + (untold.size() > MAX_NAMED ? " and " + (untold.size() - MAX_NAMED) + " more." : ".");
    }
}
