package org.crosspatch.operations.records;

import java.time.Instant;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to look for in a history; null or empty matches everything.
 *
 * @param text in any letter case
 * @param from a record that ended before this is left out
 * @param until and one that began at this time or later
 */
public record RecordFilter(
        String text, @Nullable Instant from, @Nullable Instant until) {
    public static final RecordFilter ALL = new RecordFilter("", null, null);

    /** A record that stands has no end. */
    public boolean matches(Instant start, @Nullable Instant end, Stream<String> words) {
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        return (from == null || end == null || !end.isBefore(from))
                && (until == null || start.isBefore(until))
                && (wanted.isEmpty()
                        || words.anyMatch(word -> word.toLowerCase(Locale.ROOT).contains(wanted)));
    }
}
