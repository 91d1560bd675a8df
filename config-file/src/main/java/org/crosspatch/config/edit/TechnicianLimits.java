package org.crosspatch.config.edit;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.config.schema.CommonChannelSettings;
import org.crosspatch.config.schema.SystemSettings;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the changes that would give a technician an admin's rights, or the service's: naming a file, sending a stored secret
 * elsewhere, and lowering a system's protection. Keys are known by their kind and name, so that a plugin's are covered too.
 */
final class TechnicianLimits {
    private static final int MAX_VIOLATIONS = 200;
    private static final String ASK = "Leave it as it was, or ask an admin.";
    private static final Pattern PLAIN_KEY = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");
    private static final Pattern FILE = Pattern.compile("(.*[.-])?(file|dir|folder|path|trust|certificate|tls\\.key)");
    private static final Pattern SECRET_FILE = Pattern.compile("(.*[.-])?(token|key|password|secret)-file");

    /** The keys that say who may challenge a system's login. An answer to a challenge lets its password be guessed at leisure. */
    private static final List<Setting<?>> ASK_FOR_LOGIN =
            List.of(SystemSettings.NEXT_HOP, SystemSettings.ROUTE, SystemSettings.ACCEPT_FROM);

    private final List<Mistake> violations = new ArrayList<>();

    private TechnicianLimits() {}

    static List<Mistake> violations(SectionValues stored, SectionValues typed, SectionValues wanted) {
        TechnicianLimits limits = new TechnicianLimits();
        limits.checkSpelling(wanted, "");
        limits.checkEntry(stored, List.of(stored), typed, wanted, "");
        // Whoever answers for the next hops' names can send the systems' logins anywhere.
        if (!nameServers(stored).equals(nameServers(wanted))) {
            limits.report(TopLevelSettings.NAME_SERVERS.key(), "Only an admin may choose the name servers.", ASK);
        }
        for (String list : List.of(SystemSettings.SECTION.key(), CommonChannelSettings.SECTION.key())) {
            for (int i = 0; i < wanted.list(list).size(); i++) {
                SectionValues entry = wanted.list(list).get(i);
                limits.checkEntry(
                        storedCounterpart(entry, stored.list(list)),
                        stored.list(list),
                        typed.list(list).get(i),
                        entry,
                        list + "[" + i + "].");
            }
        }
        return Stream.concat(limits.violations.stream(), LoweredProtection.between(stored, wanted).stream())
                .distinct()
                .limit(MAX_VIOLATIONS)
                .toList();
    }

    /** What is unknown here must not turn into a known key on its way through YAML, as {@code <<} or a stray space would. */
    private void checkSpelling(SectionValues entry, String place) {
        for (String key : entry.values().keySet()) {
            boolean posesAsList =
                    entry.section().lists().stream().anyMatch(list -> (key + ".").startsWith(list.key() + "."));
            if (entry.setting(key).isEmpty()
                    && (posesAsList || !PLAIN_KEY.matcher(key).matches())) {
                report(
                        place + key,
                        "This is not a known key, or not a list of entries.",
                        "Write it as the configuration's manual shows it.");
            }
        }
        entry.lists()
                .forEach((key, list) -> IntStream.range(0, list.size())
                        .forEach(i -> checkSpelling(list.get(i), place + key + "[" + i + "].")));
    }

    private void checkEntry(
            SectionValues former, List<SectionValues> stored, SectionValues typed, SectionValues wanted, String place) {
        for (Setting<?> setting : wanted.section().settings()) {
            String key = setting.key();
            if (namesFile(setting)) {
                checkFile(setting, former, wanted, place);
            } else if (setting.type().kind() == ValueType.Kind.SERIAL_PORT) {
                if (differs(setting, former, wanted)
                        && new File(String.valueOf(wanted.values().get(key)).strip()).isFile()) {
                    report(place + key, "This is a file, not a serial port.", "Choose a port from the list.");
                }
            } else if (SectionValues.HIDDEN.equals(typed.values().get(key))
                    && wanted.values().containsKey(key)) {
                checkKeptSecret(key, stored, wanted, place);
            }
        }
    }

    private void checkFile(Setting<?> file, SectionValues former, SectionValues wanted, String place) {
        boolean holdsSecret = SECRET_FILE.matcher(file.key()).matches();
        if (holdsSecret && valueOf(file, wanted) == null) {
            return;
        }
        if (differs(file, former, wanted)) {
            report(place + file.key(), "Only an admin may choose the gateway's files and folders.", ASK);
        } else if (holdsSecret) {
            redirections(file.key(), former, wanted)
                    .forEach(key -> report(
                            place + key,
                            "Only an admin may change where the secret in " + file.key() + " is used.",
                            ASK));
        }
    }

    private void checkKeptSecret(String secret, List<SectionValues> stored, SectionValues wanted, String place) {
        stored.stream()
                .filter(entry -> Objects.equals(
                        entry.values().get(secret), wanted.values().get(secret)))
                .map(owner -> redirections(secret, owner, wanted))
                .min(Comparator.comparingInt(List::size))
                .orElse(List.of())
                .forEach(key -> report(
                        place + key,
                        "Only an admin may change this and keep the stored " + secret
                                + ", which could then reach somebody else.",
                        "Type " + secret + " anew in the same change, or ask an admin."));
    }

    private void report(String path, String problem, String remedy) {
        violations.add(new Mistake(path, problem, remedy));
    }

    /** The changed keys, under a secret's own heading, that may say where it is sent. */
    private static List<String> redirections(String secret, SectionValues former, SectionValues wanted) {
        String heading = secret.substring(0, secret.lastIndexOf('.') + 1);
        return wanted.section().settings().stream()
                .filter(setting -> (setting.key().startsWith(heading)
                                || (heading.equals("login.") && ASK_FOR_LOGIN.contains(setting)))
                        && mayNameHost(setting)
                        && differs(setting, former, wanted))
                .map(Setting::key)
                .toList();
    }

    private static boolean mayNameHost(Setting<?> setting) {
        return switch (setting.type().kind()) {
            case ADDRESS -> !setting.key().endsWith("listen");
            case TEXT ->
                !namesFile(setting)
                        && !setting.equals(CommonChannelSettings.NAME)
                        && !setting.equals(CommonChannelSettings.FLEET);
            case NUMBER -> setting.key().endsWith("port");
            default -> false;
        };
    }

    private static boolean namesFile(Setting<?> setting) {
        return setting.type().kind() == ValueType.Kind.TEXT
                && FILE.matcher(setting.key()).matches();
    }

    /** The stored entry of the same domain or else name; for a new one, an empty entry. */
    private static SectionValues storedCounterpart(SectionValues entry, List<SectionValues> stored) {
        return Stream.of(SystemSettings.DOMAIN, SystemSettings.NAME)
                .filter(key -> !entry.word(key).isEmpty())
                .flatMap(key -> stored.stream().filter(old -> old.word(key).equals(entry.word(key))))
                .findFirst()
                .orElseGet(() -> new SectionValues(entry.section(), Map.of(), Map.of()));
    }

    private static Object nameServers(SectionValues top) {
        return top.values().getOrDefault(TopLevelSettings.NAME_SERVERS.key(), List.of());
    }

    private static boolean differs(Setting<?> setting, SectionValues former, SectionValues wanted) {
        return !Objects.equals(valueOf(setting, former), valueOf(setting, wanted));
    }

    private static @Nullable Object valueOf(Setting<?> setting, SectionValues entry) {
        Object value = entry.values().get(setting.key());
        return value == null ? setting.defaultText() : value;
    }
}
