package org.crosspatch.p25.issi;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.ValueType;

/** The name of an RF subsystem. It has the form of a domain, but no name server knows it. */
record Rfss(int number, int system, int wacn) {
    static final String REMEDY =
            "Write RFSS, system and WACN as 2, 3 and 5 hexadecimal digits, like 01.002.abcde.p25dr.";

    static final ValueType<Rfss> TYPE = new ValueType<>(
            ValueType.Kind.TEXT,
            text -> parse(text)
                    .orElseThrow(() -> new BadValueException("'" + text + "' is not the name of an RFSS.", REMEDY)));

    private static final Pattern FORM =
            Pattern.compile("(?i)(\\p{XDigit}{2})\\.(\\p{XDigit}{3})\\.(\\p{XDigit}{5})\\.p25dr");
    private static final int HEX = 16;
    private static final int SYSTEM_BITS = 12;

    static Optional<Rfss> parse(String text) {
        Matcher name = FORM.matcher(text.strip());
        return name.matches()
                ? Optional.of(new Rfss(
                        Integer.parseInt(name.group(1), HEX),
                        Integer.parseInt(name.group(2), HEX),
                        Integer.parseInt(name.group(3), HEX)))
                : Optional.empty();
    }

    /** The WACN and system together, which lead every group and unit ID of that system. */
    int network() {
        return (wacn << SYSTEM_BITS) | system;
    }

    /** The full ID of a talkgroup whose home this is. */
    String groupId(TalkgroupId talkgroup) {
        return String.format(Locale.ROOT, "%08x%04x", network(), talkgroup.number());
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%02x.%03x.%05x.p25dr", number, system, wacn);
    }
}
