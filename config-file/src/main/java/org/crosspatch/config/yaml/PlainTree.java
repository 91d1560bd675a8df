package org.crosspatch.config.yaml;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A node as maps, lists and strings, without its blank values. */
public final class PlainTree {
    private PlainTree() {}

    public static Object of(Node node) {
        if (node instanceof Node.Mapping mapping) {
            return of(mapping);
        }
        if (node instanceof Node.Sequence sequence) {
            return filled(sequence.items()).stream().map(PlainTree::of).toList();
        }
        return node instanceof Node.Scalar scalar ? scalar.text() : "";
    }

    public static Map<String, Object> of(Node.Mapping mapping) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (Node.Pair pair : mapping.pairs()) {
            if (!(pair.value() instanceof Node.Blank)) {
                map.putIfAbsent(pair.key(), of(pair.value()));
            }
        }
        return map;
    }

    /** Whether a node has the same content as a tree, given that keys may be in any case and a list of one needs no brackets. */
    static boolean matches(Node node, Object tree) {
        if (tree instanceof List<?> list) {
            List<Node> items = node instanceof Node.Sequence sequence ? filled(sequence.items()) : List.of(node);
            return items.size() == list.size()
                    && IntStream.range(0, list.size()).allMatch(i -> matches(items.get(i), list.get(i)));
        }
        if (tree instanceof Map<?, ?> map && node instanceof Node.Mapping mapping) {
            Set<Object> seen = new HashSet<>();
            for (Node.Pair pair : mapping.pairs()) {
                String key = keyIn(map, pair.key());
                Object value = map.get(key);
                if (!(pair.value() instanceof Node.Blank)
                        && (value == null || !seen.add(key) || !matches(pair.value(), value))) {
                    return false;
                }
            }
            return seen.size() == map.size();
        }
        return node instanceof Node.Scalar scalar && scalar.text().equals(tree);
    }

    /** A key of the file, as a tree spells it. */
    static String keyIn(Map<?, ?> tree, String written) {
        return tree.containsKey(written) ? written : written.strip().toLowerCase(Locale.ROOT);
    }

    private static List<Node> filled(List<Node> items) {
        return items.stream().filter(item -> !(item instanceof Node.Blank)).toList();
    }
}
