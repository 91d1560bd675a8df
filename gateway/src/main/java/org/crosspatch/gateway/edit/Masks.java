package org.crosspatch.gateway.edit;

import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.gateway.config.yaml.Node;
import org.jspecify.annotations.Nullable;

/** Hides the secrets in a configuration's text. */
final class Masks {
    private static final String MASK = "********";

    /** A key that someone has commented out, with its value. */
    private static final Pattern IN_COMMENT =
            Pattern.compile("(?im)^([^#\\n]*+#.*?(?:token|secret|password|passphrase|key)[\"']? *[:=]).*$");

    private static final Pattern IN_URL = Pattern.compile("(://[^/@:\\s]*+:)[^/@\\s]*+@");

    private Masks() {}

    static String text(Document document) {
        Set<String> secrets = new HashSet<>();
        collect(document.sheet(), secrets);
        SortedMap<Integer, Integer> places = new TreeMap<>();
        find(document.root(), secrets, places);
        String text = document.source().text();
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Map.Entry<Integer, Integer> place : places.entrySet()) {
            out.append(text, copied, place.getKey()).append(MASK);
            copied = place.getValue();
        }
        return outsideValues(out.append(text, copied, text.length()).toString());
    }

    static String outsideValues(String text) {
        return IN_URL.matcher(IN_COMMENT.matcher(text).replaceAll("$1 " + MASK)).replaceAll("$1" + MASK + "@");
    }

    private static void collect(Sheet sheet, Set<String> secrets) {
        sheet.section().settings().stream()
                .filter(setting -> setting.type().kind() == ValueType.Kind.SECRET)
                .forEach(setting -> addTexts(sheet.values().get(setting.key()), secrets));
        sheet.lists().values().forEach(list -> list.forEach(entry -> collect(entry, secrets)));
    }

    private static void addTexts(@Nullable Object value, Set<String> secrets) {
        if (value instanceof String text) {
            secrets.add(text);
        } else if (value instanceof Collection<?> list) {
            list.forEach(item -> addTexts(item, secrets));
        } else if (value instanceof Map<?, ?> table) {
            addTexts(table.values(), secrets);
        }
    }

    private static void find(Node node, Set<String> secrets, Map<Integer, Integer> places) {
        if (node instanceof Node.Mapping mapping) {
            mapping.pairs().forEach(pair -> find(pair.value(), secrets, places));
        } else if (node instanceof Node.Sequence sequence) {
            sequence.items().forEach(item -> find(item, secrets, places));
        } else if (node instanceof Node.Scalar scalar && secrets.contains(scalar.text())) {
            places.put(node.span().start(), node.span().end());
        }
    }
}
