package org.crosspatch.config;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.schema.Section;
import org.crosspatch.config.yaml.Node;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueType;
import org.crosspatch.storage.SavedText;
import org.jspecify.annotations.Nullable;

/** Reads one entry against its section's description: unknown, repeated and missing keys, shapes and values. */
final class ConfigEntryReader {
    /** Where a key ends if the space after its colon was forgotten. What follows may be a secret. */
    private static final Pattern RUN_ON = Pattern.compile("[:=\\s]");

    private final Section section;
    private final String prefix;
    private final Findings findings;
    private final Map<String, String> singles = new HashMap<>();
    private final Map<String, List<String>> lists = new HashMap<>();
    private final Map<String, Map<String, String>> tables = new HashMap<>();
    private final Map<String, List<Node>> entryLists = new HashMap<>();
    private final Map<String, Integer> lines = new HashMap<>();
    private boolean valid = true;

    private ConfigEntryReader(Section section, String prefix, Findings findings) {
        this.section = section;
        this.prefix = prefix;
        this.findings = findings;
    }

    static ConfigEntry read(Node node, Section section, String prefix, Findings findings) {
        ConfigEntryReader reader = new ConfigEntryReader(section, prefix, findings);
        reader.readKeys(node, "");
        if (node instanceof Node.Mapping) {
            reader.reportMissing(node.line());
        }
        Settings settings =
                new Settings(Map.copyOf(reader.singles), Map.copyOf(reader.lists), Map.copyOf(reader.tables));
        return new ConfigEntry(
                prefix,
                node.line(),
                settings,
                Map.copyOf(reader.lines),
                Map.copyOf(reader.entryLists),
                reader.valid,
                findings);
    }

    /** @param heading the keys above these within the entry, each followed by a dot */
    private void readKeys(Node node, String heading) {
        if (node instanceof Node.Mapping mapping) {
            mapping.pairs().forEach(pair -> readPair(pair, heading));
            return;
        }
        mistake(
                node.line(),
                heading,
                "Keys with their values belong here.",
                "Write each as key: value, with a space after the colon. Known here: "
                        + String.join(", ", keysUnder(heading)) + ".");
    }

    private void readPair(Node.Pair pair, String heading) {
        String key = heading + pair.key().strip().toLowerCase(Locale.ROOT);
        Setting<?> setting = settingFor(key);
        boolean isList = setting == null
                && section.lists().stream().anyMatch(list -> list.key().equals(key));
        if (setting == null && !isList && keysUnder(key + ".").isEmpty()) {
            reportUnknown(pair, heading);
            return;
        }
        if (pair.value() instanceof Node.Blank) {
            return;
        }
        Integer earlier = lines.putIfAbsent(key, pair.line());
        if (earlier != null) {
            mistake(
                    pair.line(),
                    key,
                    "This key is already on line " + earlier + ".",
                    "Keep one of the two. A new entry of a list starts with a dash.");
        } else if (setting != null) {
            readValue(setting, pair.value());
        } else if (isList) {
            entryLists.put(key, itemsOf(pair.value()));
        } else {
            readKeys(pair.value(), key + ".");
        }
    }

    private @Nullable Setting<?> settingFor(String key) {
        for (Setting<?> setting : section.settings()) {
            if (setting.key().equals(key)) {
                return setting;
            }
        }
        return null;
    }

    private void readValue(Setting<?> setting, Node value) {
        switch (setting.shape()) {
            case SINGLE -> checked(setting, value).ifPresent(text -> singles.put(setting.key(), text));
            case LIST ->
                lists.put(
                        setting.key(),
                        itemsOf(value).stream()
                                .flatMap(item -> checked(setting, item).stream())
                                .toList());
            case TABLE -> readTable(setting, value);
        }
    }

    private void readTable(Setting<?> setting, Node value) {
        if (!(value instanceof Node.Mapping mapping)) {
            mistake(value.line(), setting.key(), "A table belongs here.", "Write it like {name: value, name: value}.");
            return;
        }
        Map<String, String> table = new LinkedHashMap<>();
        for (Node.Pair row : mapping.pairs()) {
            Optional<String> text = checked(setting, row.value());
            if (text.isPresent() && table.putIfAbsent(row.key(), text.get()) != null) {
                mistake(
                        row.line(),
                        setting.key(),
                        "'" + row.key() + "' is in the table twice.",
                        "Keep one of the two.");
            }
        }
        tables.put(setting.key(), table);
    }

    /** A list of one may be written without its brackets or dash. */
    private static List<Node> itemsOf(Node value) {
        return value instanceof Node.Sequence sequence
                ? sequence.items().stream()
                        .filter(item -> !(item instanceof Node.Blank))
                        .toList()
                : List.of(value);
    }

    private Optional<String> checked(Setting<?> setting, Node value) {
        if (!(value instanceof Node.Scalar scalar)) {
            mistake(
                    value.line(),
                    setting.key(),
                    "One value belongs here.",
                    "Write one, in quotes if it has brackets or ': ' in it.");
            return Optional.empty();
        }
        if (scalar.text().indexOf(SavedText.UNDECODABLE) >= 0) {
            mistake(
                    value.line(),
                    setting.key(),
                    "This value has a letter that is not in UTF-8.",
                    "Save the file as UTF-8.");
            return Optional.empty();
        }
        try {
            setting.type().parse(scalar.text());
            return Optional.of(scalar.text());
        } catch (BadValueException e) {
            boolean secret = setting.type().kind() == ValueType.Kind.SECRET;
            mistake(
                    value.line(),
                    setting.key(),
                    secret ? "This secret cannot be used as written." : e.problem(),
                    e.remedy());
            return Optional.empty();
        }
    }

    private void reportUnknown(Node.Pair pair, String heading) {
        if (findings.isFull()) {
            return;
        }
        Set<String> known = keysUnder(heading);
        String word = RUN_ON.split(pair.key().strip(), 2)[0];
        boolean bare = pair.value() instanceof Node.Blank;
        if (bare && known.contains(word)) {
            lines.putIfAbsent(heading + word, pair.line());
            mistake(
                    pair.line(),
                    heading + word,
                    "The key runs into its value.",
                    "Put a colon and a space between them.");
        } else if (bare && holdsSecret(heading)) {
            // Probably the rest of a secret that has a comma in it, so it is not quoted.
            mistake(
                    pair.line(),
                    heading,
                    "A word here is not a known key and has no value.",
                    "Put quotes around a value that has a comma.");
        } else {
            findings.mistake(
                    pair.line(), prefix + heading + word, "This key is not known here.", remedyFor(word, known));
        }
    }

    private String remedyFor(String word, Set<String> known) {
        Optional<String> home = section.settings().stream()
                .map(Setting::key)
                .filter(key -> key.endsWith("." + word))
                .map(key -> key.substring(0, key.lastIndexOf('.')))
                .findFirst();
        return home.map(heading -> "Indent it under '" + heading + "'. Otherwise: ")
                        .orElse("")
                + SpellingSuggestions.suggest(word, known);
    }

    private boolean holdsSecret(String heading) {
        return section.settings().stream()
                .anyMatch(setting -> setting.type().kind() == ValueType.Kind.SECRET
                        && setting.key().startsWith(heading)
                        && singles.containsKey(setting.key()));
    }

    /** The words that may follow a heading. */
    private Set<String> keysUnder(String heading) {
        return Stream.concat(
                        section.settings().stream().map(Setting::key),
                        section.lists().stream().map(Section::key))
                .filter(key -> key.startsWith(heading))
                .map(key -> key.substring(heading.length()).split("\\.", 2)[0])
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private void reportMissing(int line) {
        for (Setting<?> setting : section.settings()) {
            if (setting.required() && !lines.containsKey(setting.key())) {
                mistake(line, setting.key(), "This key is missing or has no value.", "Add it: " + setting.help());
            }
        }
    }

    private void mistake(int line, String key, String problem, String remedy) {
        valid = false;
        String path = prefix + key;
        findings.mistake(line, path.endsWith(".") ? path.substring(0, path.length() - 1) : path, problem, remedy);
    }
}
