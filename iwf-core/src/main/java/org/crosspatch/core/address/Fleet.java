package org.crosspatch.core.address;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The radios that share one numbering. The same number in another fleet is another radio. */
public record Fleet(String name) {
    public static final int MAX_LENGTH = 32;

    /** It is part of a radio's MCPTT ID, so it has only what a SIP user name may have. */
    static final String NAME = "[a-z][a-z0-9-]{0," + (MAX_LENGTH - 1) + "}";

    private static final Pattern VALID = Pattern.compile("|" + NAME);

    /** That of the channels and identities that name none. */
    public static final Fleet UNNAMED = new Fleet("");

    public Fleet {
        if (!VALID.matcher(name).matches()) {
            throw new IllegalArgumentException("Not the name of a fleet: " + name);
        }
    }

    /** Reads a name in any letter case; a blank one is the unnamed fleet's. */
    public static Optional<Fleet> parse(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        return VALID.matcher(name).matches()
                ? Optional.of(name.isEmpty() ? UNNAMED : new Fleet(name))
                : Optional.empty();
    }

    public boolean isNamed() {
        return !name.isEmpty();
    }

    @Override
    public String toString() {
        return name;
    }
}
