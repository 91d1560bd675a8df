package org.crosspatch.config.edit;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.crosspatch.config.yaml.Node;

/** Hides the secrets in a configuration's text. */
final class SecretMasking {
    private static final String MASK = "********";

    /** A key that someone has commented out, with its value. */
    private static final Pattern IN_COMMENT =
            Pattern.compile("(?imd)^([^#\\n]*+#.*?(?:token|secret|password|passphrase|key)[\"']? *[:=]).*$");

    private static final Pattern IN_URL = Pattern.compile("(://[^/@:\\s]*+:)[^/@\\s]*+@");

    private SecretMasking() {}

    static String text(ConfigurationDocument document) {
        Set<String> secretKeys = new HashSet<>();
        collect(document.values(), secretKeys);
        SortedMap<Integer, Integer> places = new TreeMap<>();
        find(document.root(), secretKeys, places);
        String text = document.source().text();
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (Map.Entry<Integer, Integer> place : places.entrySet()) {
            if (place.getKey() >= copied) {
                out.append(text, copied, place.getKey()).append(MASK);
                copied = place.getValue();
            }
        }
        return outsideValues(out.append(text, copied, text.length()).toString());
    }

    static String outsideValues(String text) {
        return IN_URL.matcher(IN_COMMENT.matcher(text).replaceAll("$1 " + MASK)).replaceAll("$1" + MASK + "@");
    }

    private static void collect(SectionValues section, Set<String> secretKeys) {
        section.values().keySet().stream().filter(section::isSecret).forEach(key -> secretKeys.add(lastWord(key)));
        section.lists().values().forEach(list -> list.forEach(entry -> collect(entry, secretKeys)));
    }

    /** Goes by the key alone. If a value were hidden for being equal to a secret, that would confirm a guess. */
    private static void find(Node node, Set<String> secretKeys, Map<Integer, Integer> places) {
        if (node instanceof Node.Mapping mapping) {
            for (Node.Pair pair : mapping.pairs()) {
                if (secretKeys.contains(lastWord(pair.key())) && !(pair.value() instanceof Node.Blank)) {
                    places.put(pair.value().span().start(), pair.value().span().end());
                } else {
                    find(pair.value(), secretKeys, places);
                }
            }
        } else if (node instanceof Node.Sequence sequence) {
            sequence.items().forEach(item -> find(item, secretKeys, places));
        }
    }

    private static String lastWord(String key) {
        return key.substring(key.lastIndexOf('.') + 1).strip().toLowerCase(Locale.ROOT);
    }
}
