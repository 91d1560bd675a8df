package org.crosspatch.simulator.radio;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.core.settings.Settings;

/** One entry of a configuration's {@code channels}, but for its name. */
public record ChannelSettings(String driver, Settings settings) {
    /** The same, with one more key or another value for one. */
    public ChannelSettings with(String key, String value) {
        Map<String, String> singles = new LinkedHashMap<>(settings.singles());
        singles.put(key, value);
        return new ChannelSettings(driver, new Settings(singles, settings.lists(), settings.tables()));
    }

    /** The entry as one line of YAML, to follow a dash. */
    public String yaml(String name) {
        Map<String, String> values = new LinkedHashMap<>();
        values.put("name", quoted(name));
        values.put("driver", driver);
        new TreeMap<>(settings.singles()).forEach((key, text) -> values.put(key, quoted(text)));
        settings.lists()
                .forEach((key, list) -> values.put(
                        key, list.stream().map(ChannelSettings::quoted).collect(Collectors.joining(", ", "[", "]"))));
        settings.tables()
                .forEach((key, table) -> values.put(
                        key,
                        braced(table.entrySet().stream()
                                .map(row -> quoted(row.getKey()) + ": " + quoted(row.getValue())))));
        return nested(values);
    }

    /** A dot in a key opens a mapping. */
    private static String nested(Map<String, String> values) {
        Map<String, String> level = new LinkedHashMap<>();
        Map<String, Map<String, String>> below = new LinkedHashMap<>();
        values.forEach((key, value) -> {
            int dot = key.indexOf('.');
            if (dot < 0) {
                level.put(key, value);
            } else {
                below.computeIfAbsent(key.substring(0, dot), parent -> new LinkedHashMap<>())
                        .put(key.substring(dot + 1), value);
            }
        });
        below.forEach((key, inner) -> level.put(key, nested(inner)));
        return braced(level.entrySet().stream().map(entry -> entry.getKey() + ": " + entry.getValue()));
    }

    private static String braced(Stream<String> entries) {
        return entries.collect(Collectors.joining(", ", "{", "}"));
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "''") + "'";
    }
}
