package org.crosspatch.core.media;

import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.jspecify.annotations.Nullable;

/** What radio channels tell the core, on the control loop. */
public interface RadioEvents {
    void onLinkChanged(String channel, boolean up);

    /** A radio keyed up. The feedback is safe to call on the control loop. */
    void onKeyUp(Talkgroup talkgroup, Talker talker, Burst burst, FloorFeedback feedback);

    void onAlert(Talkgroup talkgroup, @Nullable RadioId radio, boolean raised);

    void onPosition(String channel, RadioId radio, Position position);
}
