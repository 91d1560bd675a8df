package org.crosspatch.core.config;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.jspecify.annotations.Nullable;

/**
 * A group's members and rules (TS 24.481).
 *
 * @param chat whether members join by themselves instead of being invited
 * @param conferenceEvents whether members may subscribe to the list of participants
 * @param regroupedInto the temporary group that it is part of
 * @param constituents if it is a temporary group itself, the groups that it joins
 */
public record GroupDocument(
        List<Member> members,
        Rules rules,
        boolean disabled,
        boolean chat,
        boolean conferenceEvents,
        @Nullable GroupId regroupedInto,
        List<GroupId> constituents) {
    public CallKind callKind() {
        return chat ? CallKind.CHAT : CallKind.PREARRANGED;
    }

    public Optional<Member> member(McpttId user) {
        return members.stream().filter(member -> member.id().equals(user)).findFirst();
    }

    /**
     * How its calls start and end.
     *
     * @param maxParticipants MCPTT users in one call; radio channels do not count
     * @param minimumToStart how many must accept before the caller is answered; a linked channel counts as one
     * @param hangTime T4: how long a call lasts with nobody talking
     * @param maxDuration TNG3; absent for no limit
     * @param requiredTimeout TNG1: how long required members have to answer
     * @param proceedWithoutRequired whether the call then goes ahead, or is abandoned
     * @param endsWithInitiator whether the call is released when the user who started it leaves
     */
    public record Rules(
            int maxParticipants,
            int minimumToStart,
            int minimumAffiliated,
            Duration hangTime,
            @Nullable Duration maxDuration,
            Duration requiredTimeout,
            boolean proceedWithoutRequired,
            boolean endsWithInitiator) {
        public static final Rules DEFAULTS =
                new Rules(200, 1, 0, Duration.ofSeconds(30), null, Duration.ofSeconds(5), true, false);
    }
}
