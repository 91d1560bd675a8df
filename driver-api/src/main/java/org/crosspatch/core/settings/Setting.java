package org.crosspatch.core.settings;

import org.jspecify.annotations.Nullable;

/**
 * One key of a channel's configuration.
 *
 * @param key hyphenated words; a dot nests it, so {@code serial.port} is written {@code serial: {port: ...}}
 * @param help a sentence in a technician's words
 * @param defaultText the value that applies when the key is left out, as a user would write it
 */
public record Setting<T>(
        String key,
        String help,
        ValueType<T> type,
        Shape shape,
        boolean required,
        @Nullable String defaultText) {
    /** Whether the key holds one value, a list of them, or a table of them by name. */
    public enum Shape {
        SINGLE,
        LIST,
        TABLE
    }

    public static <T> Setting<T> required(String key, ValueType<T> type, String help) {
        return new Setting<>(key, help, type, Shape.SINGLE, true, null);
    }

    public static <T> Setting<T> withDefault(String key, ValueType<T> type, String defaultText, String help) {
        return new Setting<>(key, help, type, Shape.SINGLE, false, defaultText);
    }

    public static <T> Setting<T> optional(String key, ValueType<T> type, String help) {
        return new Setting<>(key, help, type, Shape.SINGLE, false, null);
    }

    public static <T> Setting<T> list(String key, ValueType<T> type, String help) {
        return new Setting<>(key, help, type, Shape.LIST, false, null);
    }

    public static <T> Setting<T> table(String key, ValueType<T> type, String help) {
        return new Setting<>(key, help, type, Shape.TABLE, false, null);
    }
}
