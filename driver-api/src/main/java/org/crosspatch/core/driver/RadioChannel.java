package org.crosspatch.core.driver;

import org.crosspatch.core.identity.Destination;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;

/** One open link to radio equipment. The gateway calls it on the host's loop only, and it must never block there. */
public interface RadioChannel {
    /** The format in which it wants speech. */
    Codec codec();

    /** Whether its talkgroups take turns on one transmitter. If so, the gateway starts one transmission at a time. */
    default boolean sharesOneTransmitter() {
        return true;
    }

    /**
     * Keys up. Speech follows once the listener has been told {@code ready}, and is held until then. A talkgroup has
     * one transmission at a time: the next starts after {@code ended}. The listener may be told before this returns.
     */
    Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener);

    /** Keys up toward any destination. A driver that declares {@link Capability#UNIT_CALLS} overrides this. */
    default Transmission transmit(Destination destination, Talker talker, Transmission.Listener listener) {
        return destination instanceof TalkgroupId talkgroup
                ? transmit(talkgroup, talker, listener)
                : Transmission.refused(listener, "the channel carries talkgroups only.");
    }

    /** A call that includes this talkgroup began, changed urgency or ended. Links without calls ignore it. */
    default void callChanged(TalkgroupId talkgroup, boolean active, boolean emergency) {}

    /** An MCPTT user or another channel raised or cancelled an emergency alert. */
    default void alert(TalkgroupId talkgroup, Talker from, boolean raised) {}

    /** Unkeys at once, takes leave of the far end and frees everything. What it sends here is still delivered. */
    void close();
}
