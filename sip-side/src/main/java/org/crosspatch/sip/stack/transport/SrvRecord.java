package org.crosspatch.sip.stack.transport;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One server of a service (RFC 2782).
 *
 * @param target empty if the record says that there is no such service
 */
record SrvRecord(int priority, int weight, int port, String target) {
    private static final Pattern TEXT = Pattern.compile("(\\d{1,5}) (\\d{1,5}) (\\d{1,5}) ([\\w.-]*?)\\.?");

    static Optional<SrvRecord> parse(String text) {
        return Optional.of(TEXT.matcher(text))
                .filter(Matcher::matches)
                .map(fields -> new SrvRecord(
                        Integer.parseInt(fields.group(1)),
                        Integer.parseInt(fields.group(2)),
                        Integer.parseInt(fields.group(3)),
                        fields.group(4)));
    }

    /** Lowest priority first, and within one priority at random by weight. */
    static List<SrvRecord> inOrderOfUse(List<SrvRecord> records, RandomGenerator random) {
        record Drawn(SrvRecord server, double time) {}
        List<Drawn> drawn = new ArrayList<>();
        // Of exponential times, each is the shortest in proportion to its rate.
        records.forEach(each -> drawn.add(new Drawn(each, random.nextExponential() / Math.max(each.weight(), 0.01))));
        drawn.sort(Comparator.comparingInt((Drawn each) -> each.server().priority())
                .thenComparingDouble(Drawn::time));
        return drawn.stream().map(Drawn::server).toList();
    }
}
