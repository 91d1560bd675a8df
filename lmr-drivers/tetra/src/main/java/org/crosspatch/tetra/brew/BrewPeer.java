package org.crosspatch.tetra.brew;

import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.tetra.brew.link.BrewLink;
import org.crosspatch.tetra.brew.message.BrewFormat;
import org.crosspatch.tetra.brew.message.BrewMessage;

/** Whoever is at the far end of one connection. */
sealed interface BrewPeer permits CoreConnection, BaseStation {
    BrewLink.Peer peer();

    /** Whether calls on a talkgroup are to be sent there. */
    boolean wants(TalkgroupId talkgroup);

    /** Does what is needed before something is sent there under an ISSI. */
    void introduce(int issi);

    default void send(BrewMessage.Sendable message) {
        peer().send(BrewFormat.write(message));
    }
}
