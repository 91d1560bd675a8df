package org.crosspatch.operations.history;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.schema.RadioName;
import org.crosspatch.core.settings.BadValueException;
import org.crosspatch.operations.status.Live;

/** The text by which a call is found from those who talked in it: their IDs, aliases and radio numbers, each on a line. */
final class TalkerWords {
    private TalkerWords() {}

    static String of(List<Live.Party> talkers) {
        return talkers.stream()
                .flatMap(talker -> Stream.of(
                        talker.id(),
                        talker.alias(),
                        talker.radio() == null ? "" : word(talker.fleet(), talker.radio())))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining("\n"))
                .toLowerCase(Locale.ROOT);
    }

    /** A radio with its fleet must be a whole line; anything else may be part of one. */
    static String searchFor(String typed) {
        try {
            RadioName name = RadioName.TYPE.parse(typed);
            return name.fleet() == null
                    ? typed
                    : "\n" + word(name.fleet().name(), name.radio().number()) + "\n";
        } catch (BadValueException e) {
            return typed;
        }
    }

    private static String word(String fleet, int radio) {
        return fleet.isEmpty() ? String.valueOf(radio) : RadioName.spell(fleet, radio);
    }
}
