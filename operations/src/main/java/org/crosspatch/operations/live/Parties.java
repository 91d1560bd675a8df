package org.crosspatch.operations.live;

import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.identity.RadioId;
import org.jspecify.annotations.Nullable;

/** Users and radios, as pages name them. */
public final class Parties {
    private Parties() {}

    public static Live.Party of(@Nullable McpttId user, Identities identities) {
        return user == null
                ? new Live.Party("", null, "")
                : new Live.Party(
                        user.uri(),
                        identities.radioId(user).map(RadioId::number).orElse(null),
                        identities.alias(user));
    }

    public static Live.Side side(boolean onRadio) {
        return onRadio ? Live.Side.RADIO : Live.Side.MCPTT;
    }
}
