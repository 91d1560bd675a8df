package org.crosspatch.core.signalling.part;

import java.util.List;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.jspecify.annotations.Nullable;

/**
 * A PIDF body about affiliation (TS 24.379 9.3.1). Between servers the entity is the group and each tuple a user; a client's
 * form is the inverse. Both read as the same affiliations, and the entity decides which form is sent.
 *
 * @param publicationId {@code p-id}
 * @param leaving sent only: the ID of a tuple with no affiliation, which says who is withdrawn
 */
public record Presence(
        McpttId entity,
        List<Affiliation> affiliations,
        @Nullable String publicationId,
        @Nullable String leaving) implements Part {
    public Presence(McpttId entity, List<Affiliation> affiliations, @Nullable String publicationId) {
        this(entity, affiliations, publicationId, null);
    }

    /** One client of a user that is, or is becoming, affiliated to a group; the client is empty if none is named. */
    public record Affiliation(GroupId group, McpttId user, String client) {}
}
