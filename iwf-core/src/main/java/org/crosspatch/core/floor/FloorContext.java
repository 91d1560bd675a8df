package org.crosspatch.core.floor;

import org.crosspatch.core.config.FloorTimers;
import org.crosspatch.core.routing.SpeechRouter;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.urgency.Urgency;

/** What the authorities of one call share, one after the other. */
record FloorContext(
        Loop loop,
        FloorTimers timers,
        FloorPolicy policy,
        FloorParticipants participants,
        SpeechRouter speech,
        Counter strayMessages) {
    /**
     * Whether a radio's own system has cut an MCPTT talker, and so has decided between the two already. A more urgent
     * talker keeps the floor for those who still hear it.
     */
    boolean hasDisplaced(FloorRequest radio, FloorRequest talker) {
        return radio.isRadio()
                && !talker.isRadio()
                && speech.isCutBy(talker.participant(), radio.participant().outlet())
                && (urgencyOf(talker) == Urgency.NORMAL || radio.emergency());
    }

    Urgency urgencyOf(FloorRequest request) {
        if (request.isRadio()) {
            return request.emergency() ? Urgency.EMERGENCY : Urgency.NORMAL;
        }
        return policy.urgencyOf(request.user());
    }
}
