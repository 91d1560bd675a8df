package org.crosspatch.core.routing;

import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.media.Outlet;
import org.jspecify.annotations.Nullable;

/**
 * One listener of a group, and since when it listens.
 *
 * @param talkgroup absent for an MCPTT leg
 * @param whyLate why it missed what was said before it came
 */
public record Listener(
        Outlet outlet,
        Recipient recipient,
        Role role,
        @Nullable Talkgroup talkgroup,
        long sinceNanos,
        Loss whyLate) {
    public enum Role {
        /** A talkgroup, or a user who called in: it hears speech from the moment it is there. */
        PRESENT,
        /** Invited as the call started: it hears the opening words although it answers after them. */
        INVITED,
        /** A constituent group, which also gets its own talkers' speech back and hands it to its other members. */
        CONSTITUENT,
        /** The controlling server, which hears only what it granted. */
        UPSTREAM,
        /** A controlling server that we called, and that hears the words which were held for it. */
        CALLED_UPSTREAM
    }
}
