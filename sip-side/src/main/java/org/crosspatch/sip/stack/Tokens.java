package org.crosspatch.sip.stack;

import java.util.UUID;

/** Tags, branches and Call-IDs that nobody can guess. */
public final class Tokens {
    private Tokens() {}

    public static String next() {
        return Long.toHexString(UUID.randomUUID().getLeastSignificantBits());
    }
}
