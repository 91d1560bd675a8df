package org.crosspatch.core.state;

import java.util.List;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/** The affiliations that differ from the configured ones or name a client, the regroups learnt by MESSAGE, and who is in trouble. */
public record SavedState(
        List<Affiliated> affiliations,
        List<Regrouped> regroups,
        List<Declared> urgencies,
        List<Alerted> alerts,
        List<Untold> untold) {
    public static final SavedState EMPTY = new SavedState(List.of(), List.of(), List.of(), List.of());

    public SavedState(
            List<Affiliated> affiliations, List<Regrouped> regroups, List<Declared> urgencies, List<Alerted> alerts) {
        this(affiliations, regroups, urgencies, alerts, List.of());
    }

    /** A user's affiliated clients in a group; none if it left. The empty string stands for any client. */
    public record Affiliated(GroupId group, McpttId user, List<String> clients) {}

    public record Regrouped(
            GroupId group, GroupId temporaryGroup, @Nullable GroupId preconfiguredGroup) {}

    /** An emergency or imminent peril, with those who declared it, the latest last. */
    public record Declared(GroupId group, Urgency level, List<McpttId> users) {}

    public record Alerted(GroupId group, McpttId user) {}

    /**
     * Somebody who has yet to learn of a user's standing alert or emergency.
     *
     * @param recipient its {@link Recipient#name}
     */
    public record Untold(GroupId group, EmergencyReport.Kind kind, McpttId user, String recipient) {}
}
