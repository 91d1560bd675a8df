package org.crosspatch.config.yaml;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes maps, lists and strings the way the example file is written: what is short stands on one line. */
public final class YamlText {
    private static final int LINE_LENGTH = 100;
    private static final String PLAIN_SIGNS = " _.@:+-";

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
        return head
                + oneLine(value)
                        .map(line -> " " + line)
                        .orElseGet(() -> newLine(column + 2) + block(value, column + 2));
    }

    /** A dash in that column, and an item. */
    static String item(Object value, int column) {
        return "- " + oneLine(value).orElseGet(() -> block(value, column + 2));
    }

    static String inline(Object value) {
        if (value instanceof Map<?, ?> map) {
            StringJoiner pairs = new StringJoiner(", ", "{", "}");
            map.forEach((key, inner) -> pairs.add(inline(key) + ": " + inline(inner)));
            return pairs.toString();
        }
        if (value instanceof List<?> list) {
            return list.stream().map(YamlText::inline).collect(Collectors.joining(", ", "[", "]"));
        }
        String text = value.toString();
        return isPlain(text) ? text : quoted(text);
    }

    /** Empty if it is too long, or holds a list of entries. */
    static Optional<String> oneLine(Object value) {
        if (value instanceof String) {
            return Optional.of(inline(value));
        }
        Collection<?> parts = value instanceof Map<?, ?> map ? map.values() : (List<?>) value;
        return isEntries(value) || parts.stream().anyMatch(YamlText::isEntries)
                ? Optional.empty()
                : Optional.of(inline(value)).filter(line -> line.length() <= LINE_LENGTH);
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

    private static boolean isPlain(String text) {
        boolean plain = !text.isEmpty()
                && !text.equals("null")
                && !text.contains(": ")
                && !text.endsWith(":")
                && !text.endsWith(" ");
        for (int i = 0; plain && i < text.length(); i++) {
            char letter = text.charAt(i);
            plain = Character.isLetterOrDigit(letter) || letter == '/' || (i > 0 && PLAIN_SIGNS.indexOf(letter) >= 0);
        }
        return plain;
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
