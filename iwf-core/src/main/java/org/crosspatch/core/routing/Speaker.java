package org.crosspatch.core.routing;

import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Outlet;

/** A source of bursts. */
public interface Speaker {
    enum Kind {
        /** An MCPTT user's leg. */
        CLIENT,
        /** One over of a radio. */
        RADIO,
        /** The leg of a constituent group's non-controlling function, which carries many users. */
        GROUP,
        /** The leg to the controlling server. */
        SERVER
    }

    Kind kind();

    /** Where this speaker listens, and so where its own speech is not played. */
    Outlet outlet();

    /** How it is named where it listens. */
    Recipient recipient();

    /** Why packets from it were thrown away since this was last asked, if any were. */
    default Optional<Loss> takeReceiveLoss() {
        return Optional.empty();
    }

    /** Absent for an MCPTT leg. */
    default Optional<Radio> radio() {
        return Optional.empty();
    }

    /** Where a radio talks, and who its own link says that it is. */
    record Radio(Talkgroup talkgroup, Talker talker) {}
}
