package org.crosspatch.core.config;

import java.util.Set;
import org.crosspatch.core.address.McpttId;

/**
 * An MCPTT user of a group.
 *
 * @param affiliated its state until a PUBLISH changes it
 * @param required whether a call waits for it to answer
 * @param mustBeAffiliated whether no call starts while it is not affiliated
 * @param priority its highest floor priority, and its rank when the call is full
 */
public record Member(
        McpttId id,
        boolean affiliated,
        Set<Right> rights,
        boolean required,
        boolean mustBeAffiliated,
        boolean receiveOnly,
        int priority,
        String participantType) {
    public static final Set<Right> DEFAULT_RIGHTS = Set.of(Right.INITIATE, Right.JOIN);
    public static final String UNKNOWN_TYPE = "unknown";

    public enum Right {
        INITIATE,
        JOIN,
        EMERGENCY,
        IMMINENT_PERIL,
        ALERT,
        /** To cancel an emergency, imminent peril or alert of somebody else. One's own needs no such right. */
        CANCEL
    }

    public boolean may(Right right) {
        return rights.contains(right);
    }

    /** A user whom only another server lists. */
    public static Member unlisted(McpttId id, Set<Right> rights) {
        return new Member(id, true, rights, false, false, false, 0, UNKNOWN_TYPE);
    }
}
