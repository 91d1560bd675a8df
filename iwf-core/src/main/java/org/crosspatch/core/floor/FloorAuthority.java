package org.crosspatch.core.floor;

import org.crosspatch.core.floor.message.FloorMessage;

/** Whatever answers a call's floor requests: the local arbiter, or the relay to a server upstream. */
sealed interface FloorAuthority permits Arbiter, Relay {
    /** Tells a newcomer the state of the floor. */
    void sendFloorState(FloorParticipant participant);

    void onMessage(FloorParticipant from, FloorMessage message);

    /** Speech is arriving on a leg. */
    void onSpeech(FloorParticipant from);

    /** A transmitter's far end has cut somebody's speech. */
    void onCut();

    void onLeft(FloorParticipant participant);

    /** Stops its timers and says what its successor inherits. Speech goes on undisturbed. */
    Handover handOver();
}
