package org.crosspatch.web.account;

import org.crosspatch.config.edit.ConfigurationEditor;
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
    /** The editor, with this caller's rights. */
    public ConfigurationEditor using(ConfigurationEditor editor) {
        return role == Role.ADMIN ? editor.asAdmin() : editor;
    }
}
