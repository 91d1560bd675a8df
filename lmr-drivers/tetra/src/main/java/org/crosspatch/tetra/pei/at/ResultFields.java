package org.crosspatch.tetra.pei.at;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;

/** The comma-separated fields of a result line, any of which may be empty or missing. */
record ResultFields(List<String> values) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
    private static final Pattern IDENTITY = Pattern.compile("\\d{1,24}");
    private static final int SSI_DIGITS = 8;

    static ResultFields of(String text) {
        return new ResultFields(
                Stream.of(text.split(",", -1)).map(String::strip).toList());
    }

    Optional<Integer> number(int index) {
        return matching(index, NUMBER).map(Integer::valueOf);
    }

    boolean is(int index, int value) {
        return number(index).equals(Optional.of(value));
    }

    /** The short identity, which a full one ends with. Radios disagree on the type field, so it is not consulted. */
    Optional<RadioId> radio(int index) {
        return matching(index, IDENTITY)
                .map(digits -> Long.parseLong(digits.substring(Math.max(0, digits.length() - SSI_DIGITS))))
                .flatMap(RadioId::fromWire);
    }

    Optional<TalkgroupId> group(int index) {
        return radio(index).map(ssi -> new TalkgroupId(ssi.number()));
    }

    private Optional<String> matching(int index, Pattern form) {
        return index < values.size() && form.matcher(values.get(index)).matches()
                ? Optional.of(values.get(index))
                : Optional.empty();
    }
}
