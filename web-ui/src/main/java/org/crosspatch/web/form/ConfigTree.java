package org.crosspatch.web.form;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads and writes the configuration's tree by dotted keys. */
public final class ConfigTree {
    private ConfigTree() {}

    public static @Nullable Object get(Map<String, Object> tree, String key) {
        int dot = key.indexOf('.');
        return dot < 0 || tree.containsKey(key)
                ? tree.get(key)
                : get(map(tree.get(key.substring(0, dot))), key.substring(dot + 1));
    }

    /** A value or a list of them as text; empty if the key is left out. */
    public static String text(Map<String, Object> tree, String key) {
        return list(get(tree, key)).stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    /** The entries under a key. They are the tree's own, so a change to one is a change to the tree. */
    public static List<Map<String, Object>> entries(Map<String, Object> tree, String key) {
        return list(get(tree, key)).stream().map(ConfigTree::map).collect(Collectors.toCollection(ArrayList::new));
    }

    /** Sets a key, or with null leaves it out, along with any mapping that this empties. */
    static void put(Map<String, Object> tree, String key, @Nullable Object value) {
        int dot = key.indexOf('.');
        if (dot >= 0 && !tree.containsKey(key)) {
            Map<String, Object> inner = map(tree.get(key.substring(0, dot)));
            put(inner, key.substring(dot + 1), value);
            put(tree, key.substring(0, dot), inner.isEmpty() ? null : inner);
        } else if (value == null) {
            tree.remove(key);
        } else {
            tree.put(key, value);
        }
    }

    @SuppressWarnings("unchecked") // A tree's mappings have text for keys.
    static Map<String, Object> map(@Nullable Object node) {
        return node instanceof Map<?, ?> ? (Map<String, Object>) node : new LinkedHashMap<>();
    }

    /** A list of one needs no brackets in the file. */
    static List<?> list(@Nullable Object node) {
        if (node == null || node.equals("")) {
            return List.of();
        }
        return node instanceof List<?> list ? list : List.of(node);
    }
}
