package org.crosspatch.sip.stack.message;

/** One header line. Control characters in the value become spaces, so that no value can start a line of its own. */
public record Header(String name, String value) {
    private static final String TOKEN_SIGNS = "-_.!%*+`'~";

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
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!(c < 128 && Character.isLetterOrDigit(c)) && TOKEN_SIGNS.indexOf(c) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** The text as one line. */
    public static String printable(String text) {
        char[] line = null;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || c == '\u2028' || c == '\u2029') {
                line = line == null ? text.toCharArray() : line;
                line[i] = ' ';
            }
        }
        return line == null ? text : new String(line);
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
