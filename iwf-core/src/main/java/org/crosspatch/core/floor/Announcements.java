package org.crosspatch.core.floor;

import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.routing.TalkPermit;

/** The messages that both authorities build. */
final class Announcements {
    static final int FROM_PARTICIPATING = 1;
    static final int FROM_CONTROLLING = 2;
    static final int FROM_NON_CONTROLLING = 3;

    private Announcements() {}

    static FloorMessage idle() {
        return FloorMessage.of(FloorMessage.Type.IDLE);
    }

    static FloorMessage taken(TalkPermit permit) {
        FloorMessage taken = FloorMessage.of(FloorMessage.Type.TAKEN)
                .with(FloorField.GRANTED_PARTY, permit.user())
                .with(FloorField.MAY_REQUEST, true)
                .with(FloorField.TALKER_SSRC, permit.ssrc());
        return permit.overriding() ? dual(taken) : taken;
    }

    static FloorMessage dual(FloorMessage message) {
        return message.with(FloorField.INDICATOR, FloorIndicator.DUAL_FLOOR);
    }

    static FloorMessage ack(FloorMessage acked, int source) {
        return FloorMessage.of(FloorMessage.Type.ACK)
                .with(FloorField.SOURCE, source)
                .with(FloorField.ACKED_TYPE, acked.type())
                .with(FloorField.TRACK_INFO, acked.get(FloorField.TRACK_INFO).orElse(null));
    }
}
