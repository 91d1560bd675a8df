package org.crosspatch.bench.load;

import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.ChannelSettings;

/** An end behind one of a gateway's channels. Unlike a {@code FarEnd}, hundreds can share a thread. */
public interface RadioEndpoint extends LoadEndpoint {
    /** The driver and keys that connect a gateway's channel to it. */
    ChannelSettings channel();

    TalkgroupId talkgroup();

    boolean isLinked();
}
