package org.crosspatch.analog.channel;

import org.crosspatch.core.driver.RadioChannel;

/** One talkgroup's speech both ways, on a link that comes and goes. It starts without its link. */
public interface TalkgroupPath extends RadioChannel {
    void linkUp();

    /** While the far end has the call on hold, it hears nothing. */
    default void onHold(boolean held) {}

    /** Ends the overs in both directions. */
    void linkDown(String reason);
}
