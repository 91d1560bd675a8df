package org.crosspatch.core.call;

import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.Member;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.routing.Speaker;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.part.MediaDescription;
import org.crosspatch.core.urgency.Urgency;
import org.jspecify.annotations.Nullable;

/**
 * An INVITE that has been admitted.
 *
 * @param party the user who calls, or the group whose server does
 * @param user the user on whose behalf it calls
 * @param member the party's entry in the group; absent for a server
 * @param forRadio whether a server invites one radio, as it would any user, rather than the group
 */
public record AdmittedInvite(
        IncomingDialog dialog,
        Content content,
        MediaDescription offer,
        PartnerSystem system,
        Speaker.Kind kind,
        McpttId party,
        McpttId user,
        @Nullable Member member,
        boolean forRadio) {
    public Urgency urgency() {
        return Urgency.of(content, system, kind == Speaker.Kind.SERVER);
    }
}
