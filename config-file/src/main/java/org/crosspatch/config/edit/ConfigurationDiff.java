package org.crosspatch.config.edit;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.config.schema.Section;
import org.crosspatch.core.settings.Setting;
import org.jspecify.annotations.Nullable;

/** The difference between two configurations, in sentences and as text. */
final class ConfigurationDiff {
    private static final int MAX_SENTENCES = 200;

    /** Finding the shortest difference takes the square of the lines that differ. */
    private static final int MAX_DIFFERING_LINES = 2000;

    private static final int CONTEXT_LINES = 3;

    private final List<String> sentences = new ArrayList<>();
    private int unlisted;

    private ConfigurationDiff() {}

    static List<String> between(ConfigurationDocument before, ConfigurationDocument after) {
        ConfigurationDiff changes = new ConfigurationDiff();
        changes.compare(before.values(), after.values(), "");
        if (changes.unlisted > 0) {
            changes.sentences.add("And " + changes.unlisted + " more changes.");
        }
        return List.copyOf(changes.sentences);
    }

    static String diff(ConfigurationDocument before, ConfigurationDocument after) {
        List<String> old = SecretMasking.text(before).lines().toList();
        List<String> changed = SecretMasking.text(after).lines().toList();
        if (Math.abs(old.size() - changed.size()) > MAX_DIFFERING_LINES
                || misplaced(old, changed) > MAX_DIFFERING_LINES) {
            return "Too many lines change to show them here.\n";
        }
        return UnifiedDiffUtils.generateUnifiedDiff("in force", "new", old, DiffUtils.diff(old, changed), CONTEXT_LINES)
                .stream()
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    /** How many lines are new, or follow another line than they did. */
    private static long misplaced(List<String> old, List<String> changed) {
        Set<List<String>> neighbours = IntStream.range(1, old.size())
                .mapToObj(i -> old.subList(i - 1, i + 1))
                .collect(Collectors.toSet());
        return IntStream.range(1, changed.size())
                .filter(i -> !neighbours.contains(changed.subList(i - 1, i + 1)))
                .count();
    }

    private void compare(SectionValues before, SectionValues after, String place) {
        Set<String> keys = new LinkedHashSet<>(before.values().keySet());
        keys.addAll(after.values().keySet());
        for (String key : keys) {
            Object old = before.values().get(key);
            Object now = after.values().get(key);
            if (!Objects.equals(old, now)) {
                say(place + key + " "
                        + (before.isSecret(key) || after.isSecret(key)
                                ? secretChange(old, now)
                                : change(after, key, old, now)));
            }
        }
        after.section().lists().forEach(list -> compare(before.list(list.key()), after.list(list.key()), list, place));
    }

    private void compare(List<SectionValues> before, List<SectionValues> after, Section list, String place) {
        Map<String, SectionValues> left = new LinkedHashMap<>();
        before.forEach(entry -> left.put(entry.name(), entry));
        for (SectionValues entry : after) {
            SectionValues old = left.remove(entry.name());
            if (old == null) {
                say(title(list, entry, place) + " is added.");
            } else if (!old.values().equals(entry.values()) || !old.lists().equals(entry.lists())) {
                compare(old, entry, title(list, entry, place) + ": ");
            }
        }
        left.values().forEach(entry -> say(title(list, entry, place) + " is removed."));
    }

    private static String title(Section list, SectionValues entry, String place) {
        String noun = list.key().equals(IdentitySettings.SECTION.key())
                ? "radio"
                : list.key().substring(0, list.key().length() - 1);
        return (place.isEmpty() ? noun.substring(0, 1).toUpperCase(Locale.ROOT) + noun.substring(1) : place + noun)
                + " " + entry.name();
    }

    private static String secretChange(@Nullable Object old, @Nullable Object now) {
        return now == null ? "is removed." : old == null ? "is set." : "is replaced.";
    }

    private static String change(SectionValues entry, String key, @Nullable Object old, @Nullable Object now) {
        if (now == null) {
            return entry.setting(key)
                    .map(Setting::defaultText)
                    .map(usual -> "goes back from " + old + " to its default, " + usual + ".")
                    .orElse("is removed; it was " + old + ".");
        }
        return old == null ? "is set to " + now + "." : "changes from " + old + " to " + now + ".";
    }

    private void say(String sentence) {
        if (sentences.size() < MAX_SENTENCES) {
            sentences.add(sentence);
        } else {
            unlisted++;
        }
    }
}
