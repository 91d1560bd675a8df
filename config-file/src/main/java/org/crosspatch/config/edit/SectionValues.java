package org.crosspatch.config.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.config.schema.Section;
import org.crosspatch.config.yaml.YamlEditor;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The top level of the file or one entry of a list, in one form however it was written.
 *
 * @param values by dotted key, unknown ones included: a string, or a list or map of them
 * @param lists its lists that have entries
 */
record SectionValues(Section section, Map<String, Object> values, Map<String, List<SectionValues>> lists) {
    /** What stands for a stored secret in a tree. */
    static final String HIDDEN = "";

    /** What tells it from the other entries of its list. */
    String name() {
        String name = YamlEditor.NAMING_KEYS.stream()
                .filter(values::containsKey)
                .map(key -> String.valueOf(values.get(key)))
                .collect(Collectors.joining(" "));
        String fleet = section.equals(IdentitySettings.SECTION) ? word(IdentitySettings.FLEET) : "";
        return fleet.isEmpty() ? name : name + " of fleet " + fleet;
    }

    /** A value in lower case; empty if it is left out. */
    String word(Setting<?> setting) {
        return values.getOrDefault(setting.key(), "").toString().strip().toLowerCase(Locale.ROOT);
    }

    List<SectionValues> list(String key) {
        return lists.getOrDefault(key, List.of());
    }

    SectionValues withList(String key, List<SectionValues> entries) {
        Map<String, List<SectionValues>> changed = new LinkedHashMap<>(lists);
        changed.compute(key, (same, old) -> entries.isEmpty() ? null : entries);
        return new SectionValues(section, values, changed);
    }

    /** With these keys as another section has them. */
    SectionValues withValuesOf(SectionValues other, List<String> keys) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        keys.forEach(key -> changed.compute(key, (same, old) -> other.values.get(key)));
        return new SectionValues(section, changed, lists);
    }

    Optional<Setting<?>> setting(String key) {
        for (Setting<?> setting : section.settings()) {
            if (setting.key().equals(key)) {
                return Optional.of(setting);
            }
        }
        return Optional.empty();
    }

    boolean isSecret(String key) {
        return setting(key)
                .filter(setting -> setting.type().kind() == ValueType.Kind.SECRET)
                .isPresent();
    }

    /** Unknown keys go too, as one may be a misspelt secret. */
    SectionValues withoutSecrets() {
        Map<String, Object> shown = new LinkedHashMap<>(values);
        shown.keySet().removeIf(key -> setting(key).isEmpty());
        shown.replaceAll((key, value) -> isSecret(key) ? HIDDEN : value);
        Map<String, List<SectionValues>> entries = new LinkedHashMap<>(lists);
        entries.replaceAll(
                (key, list) -> list.stream().map(SectionValues::withoutSecrets).toList());
        return new SectionValues(section, shown, entries);
    }

    /** Fills in each secret that was left blank from what is stored, or leaves it out if nothing is. */
    SectionValues withSecretsOf(@Nullable SectionValues stored) {
        Map<String, Object> filled = new LinkedHashMap<>();
        values.forEach((key, value) -> filled.compute(
                key, (same, none) -> !value.equals(HIDDEN) ? value : stored == null ? null : stored.values.get(key)));
        Map<String, List<SectionValues>> entries = new LinkedHashMap<>(lists);
        entries.replaceAll((key, list) -> list.stream()
                .map(entry -> entry.values.containsValue(HIDDEN) && stored != null
                        ? entry.withSecretsOf(entry.storedCounterpart(stored.list(key), list))
                        : entry.withSecretsOf(null))
                .toList());
        return new SectionValues(section, filled, entries);
    }

    /** The secrets of this entry and of those within it. */
    Stream<Object> secrets() {
        return Stream.concat(
                values.keySet().stream().filter(this::isSecret).map(values::get),
                lists.values().stream().flatMap(List::stream).flatMap(SectionValues::secrets));
    }

    /** With the last letter changed in each secret that is one of those given. */
    SectionValues withSecretsOtherThan(Set<Object> stored) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.replaceAll((key, value) ->
                isSecret(key) && value instanceof String text && !text.isEmpty() && stored.contains(text)
                        ? text.substring(0, text.length() - 1) + (text.endsWith("0") ? "1" : "0")
                        : value);
        Map<String, List<SectionValues>> entries = new LinkedHashMap<>(lists);
        entries.replaceAll((key, list) ->
                list.stream().map(entry -> entry.withSecretsOtherThan(stored)).toList());
        return new SectionValues(section, changed, entries);
    }

    /** A fresh, mutable tree, nested as in the file. */
    Map<String, Object> tree() {
        Map<String, Object> tree = nest(values);
        lists.forEach((key, list) ->
                tree.put(key, list.stream().map(SectionValues::tree).collect(Collectors.toCollection(ArrayList::new))));
        return tree;
    }

    /** The stored entry of the same name. Failing that, one that has gone and whose secret was for the same server: it was renamed. */
    private @Nullable SectionValues storedCounterpart(List<SectionValues> before, List<SectionValues> after) {
        return before.stream()
                .filter(old -> old.name().equalsIgnoreCase(name()))
                .findFirst()
                .or(() -> before.stream()
                        .filter(old ->
                                after.stream().noneMatch(entry -> entry.name().equalsIgnoreCase(old.name())))
                        .filter(old -> besideSecrets(old).equals(besideSecrets(this)))
                        .findFirst())
                .orElse(null);
    }

    /** What an entry has under the same headings as this one's blank secrets. */
    private Map<String, Object> besideSecrets(SectionValues entry) {
        List<String> headings = values.keySet().stream()
                .filter(this::isSecret)
                .map(key -> key.substring(0, key.lastIndexOf('.') + 1))
                .toList();
        Map<String, Object> beside = new HashMap<>(entry.values);
        beside.keySet()
                .removeIf(key -> isSecret(key)
                        || YamlEditor.NAMING_KEYS.contains(key)
                        || headings.stream().noneMatch(key::startsWith));
        return beside;
    }

    private static Map<String, Object> nest(Map<String, Object> flat) {
        Map<String, Object> tree = new LinkedHashMap<>();
        Map<String, Map<String, Object>> below = new LinkedHashMap<>();
        flat.forEach((key, value) -> {
            int dot = key.indexOf('.');
            if (dot < 0 || flat.containsKey(key.substring(0, dot))) {
                tree.put(key, copyOf(value));
            } else {
                tree.putIfAbsent(key.substring(0, dot), Map.of());
                below.computeIfAbsent(key.substring(0, dot), heading -> new LinkedHashMap<>())
                        .put(key.substring(dot + 1), value);
            }
        });
        below.forEach((heading, inner) -> tree.put(heading, nest(inner)));
        return tree;
    }

    private static Object copyOf(Object value) {
        if (value instanceof List<?> list) {
            return new ArrayList<Object>(list);
        }
        return value instanceof Map<?, ?> map ? new LinkedHashMap<Object, Object>(map) : value;
    }
}
