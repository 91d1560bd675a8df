package org.crosspatch.core.driver;

import org.crosspatch.core.identity.RadioId;
import org.jspecify.annotations.Nullable;

/**
 * Who is talking, in the radio side's terms.
 *
 * @param radio absent if unknown; a driver that must send a number then uses one of its own
 * @param alias a name to show, or empty; it is the user's text, so escape it
 * @param priority floor priority, 0 (ordinary) to 255
 */
public record Talker(@Nullable RadioId radio, String alias, boolean emergency, int priority) {
    public static final Talker UNKNOWN = of(null, false);

    public static Talker of(@Nullable RadioId radio, boolean emergency) {
        return new Talker(radio, "", emergency, 0);
    }
}
