package org.crosspatch.gateway.config.yaml;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes maps, lists and strings the way the example file is written: what is short stands on one line. */
public final class YamlText {
    private static final int LINE_LENGTH = 100;
    private static final Pattern PLAIN = Pattern.compile("(?!null$)(?!.*: )[\\p{Alnum}/][\\w ./@:+-]*(?<![ :])");

    private YamlText() {}

    public static String document(Map<?, ?> tree) {
        return block(tree, 0) + "\n";
    }

    /** A key and its value, whose further lines are indented for a key in that column. */
    static String pair(Object key, Object value, int column) {
        String head = inline(key) + ":";
        if (column == 0 && value instanceof Map<?, ?> map && !map.isEmpty()) {
            return head + newLine(2) + block(map, 2);
        }
        if (fitsOneLine(value)) {
            return head + " " + inline(value);
        }
        return head + newLine(column + 2) + block(value, column + 2);
    }

    /** A dash in that column, and an item. */
    static String item(Object value, int column) {
        return "- " + (fitsOneLine(value) ? inline(value) : block(value, column + 2));
    }

    static String inline(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> inline(entry.getKey()) + ": " + inline(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof List<?> list) {
            return list.stream().map(YamlText::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value.toString();
        return PLAIN.matcher(text).matches() ? text : quoted(text);
    }

    static boolean fitsOneLine(Object value) {
        if (value instanceof String) {
            return true;
        }
        Collection<?> parts = value instanceof Map<?, ?> map ? map.values() : (List<?>) value;
        return !isEntries(value)
                && parts.stream().noneMatch(YamlText::isEntries)
                && inline(value).length() <= LINE_LENGTH;
    }

    static String newLine(int column) {
        return "\n" + " ".repeat(column);
    }

    private static boolean isEntries(Object value) {
        return value instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Map;
    }

    private static String block(Object collection, int column) {
        Stream<String> entries = collection instanceof Map<?, ?> map
                ? map.entrySet().stream().map(entry -> pair(entry.getKey(), entry.getValue(), column))
                : ((List<?>) collection).stream().map(value -> item(value, column));
        return entries.collect(Collectors.joining(newLine(column)));
    }

    private static String quoted(String text) {
        StringBuilder out = new StringBuilder("\"");
        text.codePoints().forEach(letter -> {
            if (letter == '"' || letter == '\\') {
                out.append('\\').appendCodePoint(letter);
            } else if (isVisible(letter)) {
                out.appendCodePoint(letter);
            } else {
                out.append((Character.isBmpCodePoint(letter) ? "\\u%04X" : "\\U%08X").formatted(letter));
            }
        });
        return out.append('"').toString();
    }

    private static boolean isVisible(int letter) {
        return switch (Character.getType(letter)) {
            case Character.CONTROL, Character.FORMAT, Character.SURROGATE, Character.UNASSIGNED -> false;
            default -> letter == ' ' || !Character.isSpaceChar(letter);
        };
    }
}
