package org.crosspatch.config;

import java.util.HashMap;
import java.util.Map;
import org.crosspatch.core.settings.Setting;

/** Values of which there may be only one, each with the line that has it. */
final class UniqueValues<T> {
    private final Map<T, Integer> lines = new HashMap<>();
    private final String remedy;

    UniqueValues(String remedy) {
        this.remedy = remedy;
    }

    /** Whether the value is new; if not, the mistake is reported at that key. */
    boolean claim(T value, ConfigEntry entry, Setting<?> key) {
        Integer earlier = lines.putIfAbsent(value, entry.lineOf(key.key()));
        if (earlier != null) {
            entry.mistake(key, "'" + value + "' is already used on line " + earlier + ".", remedy);
        }
        return earlier == null;
    }
}
