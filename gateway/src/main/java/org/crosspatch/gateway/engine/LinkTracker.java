package org.crosspatch.gateway.engine;

import java.util.Set;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.media.RadioEvents;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes the radios' events on to the core, and keeps the set of the channels that it has been told are linked. */
record LinkTracker(RadioEvents core, Set<String> linked) implements RadioEvents {
    private static final Logger LOG = LoggerFactory.getLogger(LinkTracker.class);

    @Override
    public void onLinkChanged(String channel, boolean up) {
        core.onLinkChanged(channel, up);
        if (up) {
            linked.add(channel);
            LOG.info("Channel {} is linked.", channel);
        } else {
            linked.remove(channel);
        }
    }

    @Override
    public void onKeyUp(Talkgroup talkgroup, Talker talker, Burst burst, FloorFeedback feedback) {
        core.onKeyUp(talkgroup, talker, burst, feedback);
    }

    @Override
    public void onAlert(Talkgroup talkgroup, @Nullable RadioId radio, boolean raised) {
        core.onAlert(talkgroup, radio, raised);
    }

    @Override
    public void onPosition(String channel, RadioId radio, Position position) {
        core.onPosition(channel, radio, position);
    }
}
