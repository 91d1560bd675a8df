package org.crosspatch.core.signalling.part;

import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;

/**
 * A conference-info body (RFC 4575).
 *
 * @param full false if it lists only changes; the gateway always sends the full state
 * @param departed in a received body, the users that are deleted or disconnected
 */
public record Roster(GroupId group, int version, boolean full, List<McpttId> connected, List<McpttId> departed)
        implements Part {}
