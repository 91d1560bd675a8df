package org.crosspatch.web.page;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.crosspatch.operations.history.CallHistory;

/** A call's steps laid out as a table, in which each party has two columns with its line between them. */
public record Ladder(List<String> parties, List<Row> rows) {
    /** More columns cannot be read, so further parties on a side share its outermost. */
    private static final int MAX_PER_SIDE = 3;

    /**
     * One step.
     *
     * @param offset seconds since the first step
     * @param first the first of the columns that it spans
     * @param direction {@code right}, {@code left} or, for a note, {@code note}
     */
    public record Row(CallHistory.Step step, String offset, int first, int span, String direction) {}

    public static Ladder of(CallHistory.Detail call) {
        List<String> all = call.parties();
        int gateway = Math.max(0, all.indexOf(CallHistory.Step.GATEWAY));
        int left = Math.max(0, gateway - MAX_PER_SIDE);
        int right = Math.min(all.size() - 1, gateway + MAX_PER_SIDE);
        List<String> parties = new ArrayList<>(all.subList(left, right + 1));
        if (left > 0) {
            parties.set(0, (left + 1) + " other MCPTT parties");
        }
        if (right < all.size() - 1) {
            parties.set(parties.size() - 1, (all.size() - right) + " other channels");
        }
        Function<String, Integer> column =
                party -> Math.max(left, Math.min(right, all.contains(party) ? all.indexOf(party) : gateway)) - left;
        return new Ladder(
                parties,
                call.steps().stream()
                        .map(step -> row(
                                step,
                                call.steps().get(0).at(),
                                column.apply(step.from()),
                                column.apply(step.to()),
                                parties.size()))
                        .toList());
    }

    private static Row row(CallHistory.Step step, Instant start, int from, int to, int parties) {
        String offset = String.format(
                Locale.ROOT, "%.3f", Duration.between(start, step.at()).toMillis() / 1000.0);
        if (from == to) {
            int first = Math.max(0, 2 * from - 1);
            return new Row(step, offset, first, Math.min(2 * parties, 2 * from + 3) - first, "note");
        }
        return new Row(step, offset, 2 * Math.min(from, to) + 1, 2 * Math.abs(from - to), from < to ? "right" : "left");
    }
}
