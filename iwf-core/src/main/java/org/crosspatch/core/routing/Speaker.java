package org.crosspatch.core.routing;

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
}
