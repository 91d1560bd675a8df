package org.crosspatch.core.media;

import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;

/**
 * Which protection a leg has, and whose keys apply. The keys themselves never pass through the core.
 *
 * @param system the partner system's name, which its key goes by
 * @param peer the user, or the group whose server is at the other end
 * @param gateway the identity under which speech is encrypted that is not a radio's
 * @param keyGroup the group whose key protects speech now
 */
public record LegProtection(String system, Protection required, McpttId peer, McpttId gateway, GroupId keyGroup) {
    public LegProtection under(GroupId group) {
        return new LegProtection(system, required, peer, gateway, group);
    }
}
