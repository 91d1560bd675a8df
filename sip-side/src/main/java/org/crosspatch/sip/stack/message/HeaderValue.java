package org.crosspatch.sip.stack.message;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One item of a header's comma list, such as {@code "Ana" <sip:ana@mc.example>;tag=7}.
 *
 * @param text the whole item as it was written
 * @param value what stands before the parameters
 * @param parameters by lower-case name, unquoted; one without a value maps to the empty string
 */
public record HeaderValue(String text, String value, Map<String, String> parameters) {
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

    public static HeaderValue parse(String text) {
        List<String> pieces = split(text, ';');
        Map<String, String> parameters = new HashMap<>();
        for (String piece : pieces.subList(1, pieces.size())) {
            String[] pair = piece.split("=", 2);
            parameters.putIfAbsent(
                    pair[0].strip().toLowerCase(Locale.ROOT), pair.length == 2 ? unquote(pair[1].strip()) : "");
        }
        return new HeaderValue(text.strip(), pieces.get(0), Map.copyOf(parameters));
    }

    public static List<HeaderValue> parseList(String text) {
        List<HeaderValue> items = new ArrayList<>();
        for (String item : split(text, ',')) {
            if (!item.isEmpty()) {
                items.add(parse(item));
            }
        }
        return Collections.unmodifiableList(items);
    }

    /** The URI of an address, with or without a display name and angle brackets. */
    public String uri() {
        int open = value.lastIndexOf('<');
        return open >= 0 && value.endsWith(">")
                ? value.substring(open + 1, value.length() - 1).strip()
                : value;
    }

    public Optional<String> parameter(String name) {
        return Optional.ofNullable(parameters.get(name));
    }

    public boolean has(String parameter) {
        return parameters.containsKey(parameter);
    }

    public static String unquote(String text) {
        if (text.length() < 2 || !text.startsWith("\"") || !text.endsWith("\"")) {
            return text;
        }
        String inside = text.substring(1, text.length() - 1);
        return inside.indexOf('\\') < 0 ? inside : ESCAPE.matcher(inside).replaceAll("$1");
    }

    /** Splits at each separator that is outside quotes and angle brackets. */
    private static List<String> split(String text, char separator) {
        List<String> pieces = new ArrayList<>();
        boolean quoted = false;
        boolean escaped = false;
        boolean bracketed = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quoted) {
                quoted = escaped || c != '"';
                escaped = !escaped && c == '\\';
            } else if (bracketed) {
                bracketed = c != '>';
            } else if (c == separator) {
                pieces.add(text.substring(start, i).strip());
                start = i + 1;
            } else {
                quoted = c == '"';
                bracketed = c == '<';
            }
        }
        pieces.add(text.substring(start).strip());
        return pieces;
    }
}
