package org.crosspatch.core.monitor;

import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * One group at one moment.
 *
 * @param alerts the users whose emergency alert is not cancelled
 * @param talkers one, or two in a dual floor
 * @param participants the users and radios that are known to be in the call
 * @param linked the talkgroups whose channel is up
 * @param legs the MCPTT legs of its call, and how each is protected
 * @param connecting whether its call is still being set up, so that nobody hears anything yet
 * @param emergencies those that stand, and those whose end somebody has yet to be told
 */
public record GroupStatus(
        GroupId id,
        Role role,
        Urgency urgency,
        List<McpttId> alerts,
        List<Talking> talkers,
        List<McpttId> participants,
        List<Talkgroup> linked,
        @Nullable GroupId regroupedInto,
        List<LegProtection> legs,
        boolean connecting,
        List<EmergencyReport> emergencies) {
    /** The gateway's part in the group's call. */
    public enum Role {
        NO_CALL,
        CONTROLLING,
        NON_CONTROLLING,
        PARTICIPATING
    }

    /**
     * Somebody who is being heard.
     *
     * @param user absent if the server does not say
     */
    public record Talking(@Nullable McpttId user, boolean onRadio, boolean overriding) {}
}
