package org.crosspatch.sip.stack.message;

import java.util.regex.Pattern;

/** One header line. Control characters in the value become spaces, so that no value can start a line of its own. */
public record Header(String name, String value) {
    private static final Pattern TOKEN = Pattern.compile("[\\w.!%*+`'~-]+");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");

    public Header {
        if (!isToken(name)) {
            throw new IllegalArgumentException("Not a header name: " + printable(name));
        }
        value = printable(value).strip();
    }

    public boolean is(String other) {
        return name.equalsIgnoreCase(other);
    }

    public static boolean isToken(String text) {
        return TOKEN.matcher(text).matches();
    }

    /** The text as one line. */
    public static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    /** The text as a quoted string. */
    public static String quoted(String text) {
        return '"' + printable(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    @Override
    public String toString() {
        return name + ": " + value;
    }
}
