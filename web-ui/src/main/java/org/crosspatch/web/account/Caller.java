package org.crosspatch.web.account;

import org.crosspatch.config.edit.Rights;
import org.jspecify.annotations.Nullable;

/**
 * Who made a request.
 *
 * @param name what the audit log and the configuration's history call them
 * @param account the account that answers for it: their own, or the one that made the token
 * @param session absent with a token
 */
public record Caller(
        String name, String account, Role role, @Nullable Session session) {
    /** What this caller may change in the configuration. */
    public Rights rights() {
        return role == Role.ADMIN ? Rights.ADMIN : Rights.TECHNICIAN;
    }
}
