package org.crosspatch.core.driver;

import org.crosspatch.core.identity.RadioId;
import org.jspecify.annotations.Nullable;

/**
 * Who is talking, in the radio side's terms.
 *
 * @param radio absent if unknown; a driver that must send a number then uses one of its own
 * @param alias a name to show, or empty; it is the user's text, so escape it
 * @param priority floor priority, 0 (ordinary) to 255
 * @param homeNetwork the network that gave the radio its number, as the link writes it (on ISSI the WACN and system,
 *     {@code 00001.001}), or empty. It is passed on unchanged between the channels of one fleet.
 */
public record Talker(@Nullable RadioId radio, String alias, boolean emergency, int priority, String homeNetwork) {
    public static final Talker UNKNOWN = of(null, false);

    public Talker(@Nullable RadioId radio, String alias, boolean emergency, int priority) {
        this(radio, alias, emergency, priority, "");
    }

    public static Talker of(@Nullable RadioId radio, boolean emergency) {
        return new Talker(radio, "", emergency, 0);
    }

    public Talker withHomeNetwork(String network) {
        return new Talker(radio, alias, emergency, priority, network);
    }
}
