package org.crosspatch.core.config;

import java.time.Duration;
import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.RadioAddress;
import org.crosspatch.core.address.Talkgroup;

/**
 * One group. It is homed in the gateway if its ID is in the gateway's domain, and otherwise in that domain's system.
 *
 * @param document its members and rules as configured
 * @param fetched whether a group management server's document takes the place of that one
 * @param emergencyTimeLimit TNG2: when an emergency that nobody cancels ends
 * @param preEmptivePriority the floor priority from which a request interrupts a talker below it
 * @param dualFloor whether a radio that cannot be stopped is overridden, and still heard by the one who overrides it, rather than cut off
 * @param radios in a partner's group, the radios to affiliate before they are first heard
 */
public record GroupConfig(
        GroupId id,
        List<Patch> talkgroups,
        GroupDocument document,
        boolean fetched,
        WhenRegrouped whenRegrouped,
        Duration emergencyTimeLimit,
        int preEmptivePriority,
        boolean dualFloor,
        List<RadioAddress> radios) {
    public static final Duration DEFAULT_EMERGENCY_TIME_LIMIT = Duration.ofMinutes(10);
    public static final int DEFAULT_PRE_EMPTIVE_PRIORITY = 200;

    /** What a member's call on a regrouped group gets. */
    public enum WhenRegrouped {
        FORWARD,
        REJECT
    }

    /**
     * A talkgroup that belongs to the group.
     *
     * @param required whether a call needs its channel, as it needs a required member
     * @param priority the floor priority of its radios
     */
    public record Patch(Talkgroup talkgroup, boolean required, int priority) {}
}
