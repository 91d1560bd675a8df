package org.crosspatch.web.form;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.crosspatch.config.edit.Schema;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;

/** Turns one key's value into the text of its control, and back. */
final class FieldText {
    /** Stands for a secret that is stored, which no page ever holds. */
    static final String STORED = "••••••••";

    private FieldText() {}

    static String read(Map<String, Object> entry, Schema.Field field) {
        Object value = ConfigTree.get(entry, field.key());
        if (field.kind() == ValueType.Kind.SECRET) {
            return value == null ? "" : STORED;
        }
        if (field.shape() == Setting.Shape.TABLE) {
            return ConfigTree.map(value).entrySet().stream()
                    .map(pair -> pair.getKey() + " = " + pair.getValue())
                    .collect(Collectors.joining("\n"));
        }
        String text = ConfigTree.text(entry, field.key());
        String word = text.toLowerCase(Locale.ROOT).replace('_', '-');
        return switch (field.kind()) {
            case FLAG ->
                Map.of("yes", "true", "on", "true", "no", "false", "off", "false")
                        .getOrDefault(word, word);
            case CHOICE ->
                items(word).stream()
                        .sorted(Comparator.comparingInt(field.choices()::indexOf))
                        .collect(Collectors.joining(", "));
            default -> text;
        };
    }

    static void write(Map<String, Object> entry, Schema.Field field, String text) {
        ConfigTree.put(
                entry,
                field.key(),
                text.isEmpty()
                        ? null
                        : switch (field.shape()) {
                            case SINGLE -> text;
                            case LIST -> items(text);
                            case TABLE -> pairs(text);
                        });
    }

    static List<String> items(String text) {
        return Arrays.stream(text.split("[,\\n]", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** What is wrong with a table's text, which its tree could not show. */
    static Optional<String> mistake(Schema.Field field, String text) {
        Set<String> names = new HashSet<>();
        return text.lines()
                .filter(line -> field.shape() == Setting.Shape.TABLE && !line.isBlank())
                .filter(line -> !line.matches("\\s*[^=:\\s][^=:]*[=:]\\s*\\S.*")
                        || !names.add(line.split("[=:]", 2)[0].strip()))
                .findFirst()
                .map(
                        line -> "'" + line
                                + "' is not a pair, or its name is used twice. Write one pair on each line, with = between the two.");
    }

    private static Map<String, Object> pairs(String text) {
        Map<String, Object> pairs = new LinkedHashMap<>();
        text.lines()
                .map(line -> line.split("[=:]", 2))
                .filter(pair -> pair.length == 2)
                .forEach(pair -> pairs.put(pair[0].strip(), pair[1].strip()));
        return pairs;
    }
}
