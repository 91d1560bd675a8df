package org.crosspatch.core.floor;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.routing.Speaker;

/** Whoever can ask for the floor. MCPTT legs and radios speak the same messages, so an authority treats them alike. */
public interface FloorParticipant extends Speaker {
    Profile profile();

    /** Hands it a message. It must not call back into the floor before this returns. */
    void deliver(FloorMessage message);

    /**
     * What was configured and negotiated for it.
     *
     * @param ssrc the RTP source that stands for it until a request names one
     * @param interruptible false for a radio that talks on whatever it is told
     */
    record Profile(
            McpttId user,
            int ssrc,
            boolean queueing,
            int maxPriority,
            boolean receiveOnly,
            String participantType,
            boolean interruptible) {}
}
