package org.crosspatch.core.floor;

import java.time.Duration;
import java.util.Optional;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorIndicator;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.urgency.Urgency;

/** What the floor needs from its call, and what it tells it. */
public interface FloorPolicy {
    /** The Floor Indicator of the call. */
    FloorIndicator indicator();

    /** The urgency that this user was authorised to declare; a client's own indicator bits are not believed. */
    Urgency urgencyOf(McpttId user);

    /** Whether it only listens to a broadcast. */
    boolean isBroadcastListener(FloorParticipant participant);

    int preEmptivePriority();

    boolean allowsDualFloor();

    /** Whether there is nobody to hear a talker, now or once an invitation is answered. */
    boolean hasOnlyOneParticipant();

    /** Who has a transmitter that this talker would need, and why it must wait for it; empty if it need not. */
    Optional<String> transmitterBusy(FloorParticipant talker);

    /** T4. */
    Duration hangTime();

    /** Nobody has talked for the hang time. */
    void onInactive();

    /** The controlling server has sent nothing for this long since it was asked for the floor. Told again while that lasts. */
    void onServerSilent(Duration silence);

    void record(GroupEvent.Kind kind, String sentence);

    /** The controlling server has not answered a request at once. */
    void onServerSlow();
}
