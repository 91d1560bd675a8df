package org.crosspatch.core.floor;

import org.crosspatch.core.config.FloorTimers;
import org.crosspatch.core.routing.SpeechRouter;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;

/** What the authorities of one call share, one after the other. */
record FloorContext(
        Loop loop, FloorTimers timers, FloorPolicy policy, Seats seats, SpeechRouter speech, Counter strayMessages) {
    Urgency urgencyOf(Claim claim) {
        if (claim.isRadio()) {
            return claim.flagged() ? Urgency.EMERGENCY : Urgency.NORMAL;
        }
        return policy.urgencyOf(claim.user());
    }
}
