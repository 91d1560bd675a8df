package org.crosspatch.core.floor;

import java.util.function.Predicate;
import org.crosspatch.core.floor.message.RejectCause;

/** Without Track Info the server sees one participant, so radios ask one at a time, and an emergency goes first. */
record SingleRequester(FloorParticipants participants, LocalTalkers local, RequestQueue passiveQueue) {
    boolean isTaken() {
        return !local.isEmpty() || passiveQueue.oldest().isPresent();
    }

    /** False if another radio has it. One that is outranked is told to give it up. */
    boolean take(FloorRequest request) {
        Predicate<FloorRequest> rival = other -> !other.isFromSameRequesterAs(request);
        Predicate<FloorRequest> outranked = rival.and(other -> request.emergency() && !other.emergency());
        local.talking().stream()
                .filter(outranked)
                .forEach(talker -> participants.revoke(talker, RejectCause.REVOKE_PRE_EMPTED));
        for (FloorRequest waiting : passiveQueue.inOrder()) {
            if (outranked.test(waiting)) {
                passiveQueue.remove(waiting);
                participants.deny(waiting, RejectCause.DENY_ANOTHER_HAS_FLOOR);
            }
        }
        boolean free = passiveQueue.inOrder().stream().noneMatch(rival)
                && local.all().stream().noneMatch(rival.and(outranked.negate()));
        if (free) {
            local.stop(outranked);
        }
        return free;
    }
}
