package org.crosspatch.config.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.config.schema.ProtectionSettings;
import org.crosspatch.config.schema.SystemSettings;
import org.crosspatch.config.schema.TlsSettings;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.ValueTypes;

/** Finds the systems that a change leaves less protected. Removing one counts, as it could then be added again without. */
final class LoweredProtection {
    private static final String SYSTEMS = SystemSettings.SECTION.key();
    private static final String REQUIRED = ValueTypes.spell(ProtectionSettings.Need.REQUIRED);

    private LoweredProtection() {}

    static List<Mistake> between(SectionValues stored, SectionValues wanted) {
        List<SectionValues> systems = wanted.list(SYSTEMS);
        List<Mistake> lowered = new ArrayList<>();
        for (SectionValues old : stored.list(SYSTEMS)) {
            int index = IntStream.range(0, systems.size())
                    .filter(i -> systems.get(i).word(SystemSettings.DOMAIN).equals(old.word(SystemSettings.DOMAIN)))
                    .findFirst()
                    .orElse(-1);
            List<String> lost = protections(old);
            if (index >= 0) {
                lost.removeAll(protections(systems.get(index)));
                lost.forEach(key -> lowered.add(new Mistake(
                        SYSTEMS + "[" + index + "]." + key,
                        "Only an admin may switch off protection that this system requires.",
                        "Leave it as it was, or ask an admin.")));
            } else if (!lost.isEmpty()) {
                lowered.add(new Mistake(
                        SYSTEMS,
                        "System " + old.name()
                                + " requires protection, so only an admin may remove it or change its domain.",
                        "Ask an admin."));
            }
        }
        return lowered;
    }

    /** The key of each protection that is on. */
    private static List<String> protections(SectionValues system) {
        List<String> on = system.section().settings().stream()
                .filter(setting -> setting.type().choices().contains(REQUIRED)
                        && system.word(setting).equals(REQUIRED))
                .map(Setting::key)
                .collect(Collectors.toCollection(ArrayList::new));
        boolean bound = Stream.of(TlsSettings.NAMES, TlsSettings.FINGERPRINTS)
                .anyMatch(key -> system.values().get(key.key()) instanceof List<?> list && !list.isEmpty());
        if (bound) {
            on.add(TlsSettings.NAMES.key());
        }
        if (requiresTls(system, bound)) {
            on.add(TlsSettings.REQUIRED.key());
        }
        return on;
    }

    private static boolean requiresTls(SectionValues system, boolean bound) {
        try {
            return TlsSettings.REQUIRED.type().parse(system.word(TlsSettings.REQUIRED));
        } catch (BadValueException leftOut) {
            return bound || system.word(SystemSettings.NEXT_HOP).contains("tls://");
        }
    }
}
