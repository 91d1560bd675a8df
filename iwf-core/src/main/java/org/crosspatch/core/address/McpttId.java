package org.crosspatch.core.address;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The URI of an MCPTT user or function. Its constructor admits only characters that are safe in a SIP header, and
 * puts the scheme and the domain in lower case so that equal identities are equal values.
 */
public record McpttId(String uri) {
    /** The longest identity, which is what a floor control field can carry. */
    public static final int MAX_LENGTH = 255;

    private static final Pattern SIP = Pattern.compile(
            "(?i)(sips?):(?:([\\w.!~*'()&=+$,;?/%-]+)@)?([a-z0-9_.-]+|\\[[0-9a-f:.]+])(:\\d{1,5})?(?:;[\\w.!~*'()&=+$;:/%\\[\\]-]*)?");
    private static final Pattern TEL = Pattern.compile("(?i)tel:([\\w+*().;=%-]+)");

    /** Throws {@link IllegalArgumentException} if the text is no SIP or tel URI. */
    public McpttId {
        String text = uri;
        uri = canonical(text).orElseThrow(() -> new IllegalArgumentException("Not an MCPTT ID: " + text));
    }

    /** Reads a URI, with or without angle brackets; a SIP URI's parameters are left out. */
    public static Optional<McpttId> parse(String text) {
        return canonical(text).map(McpttId::new);
    }

    /** The host part, or the empty string for a tel URI. */
    public String domain() {
        Matcher sip = SIP.matcher(uri);
        return sip.matches() ? sip.group(3) : "";
    }

    @Override
    public String toString() {
        return uri;
    }

    /** Whether it is {@code sip:name@domain} in lower case, as nearly all are. Fleets have tens of thousands, so no pattern is run for those. */
    private static boolean isPlain(String text) {
        int at = text.indexOf('@');
        int first = "sip:".length();
        boolean plain = text.startsWith("sip:") && at > first && at < text.length() - 1 && text.length() <= MAX_LENGTH;
        for (int i = first; plain && i < text.length(); i++) {
            char letter = text.charAt(i);
            plain = i == at
                    || (letter >= 'a' && letter <= 'z')
                    || (letter >= '0' && letter <= '9')
                    || letter == '.'
                    || letter == '-';
        }
        return plain;
    }

    private static Optional<String> canonical(String text) {
        if (isPlain(text)) {
            return Optional.of(text);
        }
        String bare = text.strip();
        if (bare.startsWith("<") && bare.endsWith(">")) {
            bare = bare.substring(1, bare.length() - 1);
        }
        if (bare.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        Matcher sip = SIP.matcher(bare);
        if (sip.matches()) {
            String user = sip.group(2) == null ? "" : sip.group(2) + "@";
            String port = sip.group(4) == null ? "" : sip.group(4);
            return Optional.of(sip.group(1).toLowerCase(Locale.ROOT) + ":" + user
                    + sip.group(3).toLowerCase(Locale.ROOT) + port);
        }
        Matcher tel = TEL.matcher(bare);
        return tel.matches() ? Optional.of("tel:" + tel.group(1)) : Optional.empty();
    }
}
