package org.crosspatch.config.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.crosspatch.config.schema.CommonChannelSettings;
import org.crosspatch.config.schema.Section;
import org.crosspatch.config.schema.SystemSettings;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/** Brings a tree into the form of a {@link SectionValues}. It checks nothing: wrong values are kept, for the configuration's reader to report. */
final class SectionValuesReader {
    private static final int MAX_DEPTH = 8;
    private static final int MAX_KEY_LENGTH = 200;

    private final Map<String, Driver> drivers;
    private final SectionValues result;

    private SectionValuesReader(Section section, Map<String, Driver> drivers) {
        this.drivers = drivers;
        result = new SectionValues(section, new LinkedHashMap<>(), new LinkedHashMap<>());
    }

    static SectionValues read(Map<?, ?> tree, Map<String, Driver> drivers) {
        return read(tree, TopLevelSettings.SECTION, drivers);
    }

    private static SectionValues read(Map<?, ?> tree, Section section, Map<String, Driver> drivers) {
        SectionValuesReader reader = new SectionValuesReader(section, drivers);
        reader.readKeys(tree, "");
        Driver driver = section.key().equals(CommonChannelSettings.SECTION.key())
                ? drivers.get(String.valueOf(reader.result.values().get(CommonChannelSettings.DRIVER.key()))
                        .strip()
                        .toLowerCase(Locale.ROOT))
                : null;
        if (driver != null) {
            reader = new SectionValuesReader(CommonChannelSettings.with(driver.settings()), drivers);
            reader.readKeys(tree, "");
        }
        return reader.result;
    }

    private void readKeys(Map<?, ?> tree, String heading) {
        tree.forEach((word, value) -> {
            String key = heading + String.valueOf(word).strip().toLowerCase(Locale.ROOT);
            readValue(key.substring(0, Math.min(key.length(), MAX_KEY_LENGTH)), value);
        });
    }

    private void readValue(String key, @Nullable Object value) {
        if (value == null || isBlank(value)) {
            if (result.isSecret(key)) {
                result.values().put(key, SectionValues.HIDDEN);
            }
            return;
        }
        Setting<?> setting = result.setting(key).orElse(null);
        if (setting != null) {
            Object read = plain(setting.shape() == Setting.Shape.LIST ? asList(value) : value, 0);
            // The API has always given a system's one next hop as a string.
            boolean oneHop =
                    setting.equals(SystemSettings.NEXT_HOP) && asList(read).size() == 1;
            result.values().put(key, oneHop ? asList(read).get(0) : read);
            return;
        }
        Section list = result.section().lists().stream()
                .filter(known -> known.key().equals(key))
                .findFirst()
                .orElse(null);
        if (list != null && asList(value).stream().allMatch(Map.class::isInstance)) {
            List<SectionValues> entries = asList(value).stream()
                    .map(entry -> read((Map<?, ?>) entry, list, drivers))
                    .toList();
            if (!entries.isEmpty()) {
                result.lists().put(key, entries);
            }
        } else if (value instanceof Map<?, ?> inner
                && key.split("\\.", -1).length < MAX_DEPTH
                && key.length() < MAX_KEY_LENGTH) {
            readKeys(inner, key + ".");
        } else {
            result.values().put(key, plain(value, 0));
        }
    }

    private static List<?> asList(Object value) {
        return value instanceof List<?> list ? list : List.of(value);
    }

    private static boolean isBlank(Object value) {
        return value instanceof String text && text.isBlank();
    }

    private static Object plain(Object value, int depth) {
        if (value instanceof List<?> list) {
            return list.stream()
                    .filter(item -> depth < MAX_DEPTH && item != null && !isBlank(item))
                    .map(item -> plain(item, depth + 1))
                    .toList();
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, Object> table = new LinkedHashMap<>();
            map.forEach((name, item) -> {
                if (depth < MAX_DEPTH && item != null && !isBlank(item)) {
                    table.put(String.valueOf(name), plain(item, depth + 1));
                }
            });
            return table;
        }
        return value.toString();
    }
}
