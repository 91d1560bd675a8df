package org.crosspatch.core.monitor;

import java.net.InetSocketAddress;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.media.SpeechMeter;
import org.crosspatch.core.signalling.Refusal;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/** Ties dialogs, legs and bursts to a group's call, for whoever keeps a record of it. Any thread may call it, and it never blocks. */
public interface CallTrace {
    CallTrace NONE = new CallTrace() {};

    /** What passes between the gateway and a channel. */
    enum RadioSignal {
        KEY_UP,
        RELEASE,
        TRANSMITTER_ON,
        TRANSMITTER_OFF
    }

    /** A call starts, or its urgency has changed. It ends with the event {@code CALL_ENDED}. */
    default void call(GroupId group, McpttId caller, boolean onRadio, Urgency urgency) {}

    /** The call that is starting, or that a radio asks for, cannot be set up. */
    default void failed(GroupId group, Refusal refusal) {}

    /** A dialog, and the floor control port that goes with it, belong to the group's call. */
    default void leg(GroupId group, McpttId party, String callId, InetSocketAddress floorPort) {}

    /** A leg of the group's call has the protection that this system requires. */
    default void protection(GroupId group, McpttId party, PartnerSystem system) {}

    /** Whose speech a meter measures. It is told again when more is known; the user is absent if a server does not say. */
    default void over(GroupId group, @Nullable McpttId user, boolean onRadio, SpeechMeter meter) {}

    default void radio(GroupId group, Talkgroup talkgroup, RadioSignal signal) {}
}
