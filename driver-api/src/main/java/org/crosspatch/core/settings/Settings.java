package org.crosspatch.core.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the user wrote for one channel. Each value has been checked against its {@link Setting} before a driver sees it. */
public record Settings(
        Map<String, String> singles, Map<String, List<String>> lists, Map<String, Map<String, String>> tables) {
    public static Settings of(Map<String, String> singles) {
        return new Settings(singles, Map.of(), Map.of());
    }

    /** The value of a setting that is required or has a default. */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow(() -> new IllegalArgumentException("No value for " + setting.key()));
    }

    public <T> Optional<T> find(Setting<T> setting) {
        return Optional.ofNullable(singles.getOrDefault(setting.key(), setting.defaultText()))
                .map(text -> parse(setting, text));
    }

    public <T> List<T> list(Setting<T> setting) {
        return lists.getOrDefault(setting.key(), List.of()).stream()
                .map(text -> parse(setting, text))
                .toList();
    }

    public <T> Map<String, T> table(Setting<T> setting) {
        Map<String, T> table = new LinkedHashMap<>();
        tables.getOrDefault(setting.key(), Map.of()).forEach((name, text) -> table.put(name, parse(setting, text)));
        return table;
    }

    /** Names the keys only, as a value may be a secret. */
    @Override
    public String toString() {
        return "Settings" + singles.keySet();
    }

    private static <T> T parse(Setting<T> setting, String text) {
        try {
            return setting.type().parse(text);
        } catch (BadValueException e) {
            throw new IllegalArgumentException(setting.key() + ": " + e.getMessage(), e);
        }
    }
}
