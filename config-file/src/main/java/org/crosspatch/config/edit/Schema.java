package org.crosspatch.config.edit;

import java.util.List;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Every key of the configuration, as data for forms.
 *
 * @param top the file's top level; its lists are {@code systems}, {@code channels} and {@code groups}
 * @param drivers those that a channel may name; a channel has its section's fields and then its driver's
 */
public record Schema(Section top, List<DriverForm> drivers) {
    /** The top level (with an empty key), or each entry of the list under a key. */
    public record Section(String key, List<Field> fields, List<Section> lists) {}

    /**
     * One key.
     *
     * @param key a dot nests it: {@code serial.port} is {@code port} in the map under {@code serial}
     * @param shape whether the tree holds a string, a list of strings or a map of strings here
     * @param needsRestart whether a change takes effect only at the next start
     */
    public record Field(
            String key,
            String help,
            ValueType.Kind kind,
            Setting.Shape shape,
            List<String> choices,
            boolean required,
            @Nullable String defaultText,
            boolean needsRestart) {}

    /** A driver, as it describes itself. */
    public record DriverForm(String name, String summary, List<Field> fields) {}
}
