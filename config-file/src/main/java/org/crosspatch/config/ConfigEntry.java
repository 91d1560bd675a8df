package org.crosspatch.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.crosspatch.config.schema.Section;
import org.crosspatch.config.yaml.Node;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;

/**
 * The top level of the file, or one entry of a list, after each value was checked on its own. A wrong value reads as
 * if it were left out, so that the checks between keys can still run.
 *
 * @param prefix what comes before its keys in a message, such as {@code groups[0].members[3].}
 * @param lines the line of each key that was written, right or wrong, and of each heading above one
 * @param lists its lists of entries, not yet read
 * @param valid whether every value is right and none is missing
 */
record ConfigEntry(
        String prefix,
        int line,
        Settings settings,
        Map<String, Integer> lines,
        Map<String, List<Node>> lists,
        boolean valid,
        Findings findings) {

    <T> T get(Setting<T> setting) {
        return settings.get(setting);
    }

    <T> Optional<T> find(Setting<T> setting) {
        return settings.find(setting);
    }

    <T> List<T> list(Setting<T> setting) {
        return settings.list(setting);
    }

    Optional<Path> path(Setting<String> setting) {
        try {
            return find(setting).map(findings::resolve);
        } catch (InvalidPathException e) {
            mistake(setting, "This system cannot spell that file name.", "Use a name without accents.");
            return Optional.empty();
        }
    }

    boolean has(Setting<?> setting) {
        return lines.containsKey(setting.key());
    }

    List<Node> nodes(Section list) {
        return lists.getOrDefault(list.key(), List.of());
    }

    /** Reads the entries of one of its lists, reporting their mistakes. */
    List<ConfigEntry> entries(Section list) {
        List<Node> nodes = nodes(list);
        return IntStream.range(0, nodes.size())
                .mapToObj(i -> ConfigEntryReader.read(nodes.get(i), list, prefixOf(list, i), findings))
                .toList();
    }

    String prefixOf(Section list, int index) {
        return prefix + list.key() + "[" + index + "].";
    }

    int lineOf(String key) {
        return lines.getOrDefault(key, line);
    }

    void mistake(Setting<?> setting, String problem, String remedy) {
        mistake(setting.key(), problem, remedy);
    }

    void mistake(String key, String problem, String remedy) {
        findings.mistake(lineOf(key), prefix + key, problem, remedy);
    }

    void warning(String key, String problem, String remedy) {
        findings.warning(lineOf(key), prefix + key, problem, remedy);
    }
}
