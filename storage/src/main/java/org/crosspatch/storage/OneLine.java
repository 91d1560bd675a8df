package org.crosspatch.storage;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes text from outside safe to print: it cannot start a line, steer a terminal or reverse what follows it. */
public final class OneLine {
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    private OneLine() {}

    public static String of(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(escape(found.group().charAt(0))));
    }

    private static String escape(char unsafe) {
        return switch (unsafe) {
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            case '\t' -> "\\t";
            default -> "\\u%04x".formatted((int) unsafe);
        };
    }
}
