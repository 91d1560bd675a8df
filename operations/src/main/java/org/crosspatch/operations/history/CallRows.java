package org.crosspatch.operations.history;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.operations.history.CallHistory.Detail;
import org.crosspatch.operations.history.CallHistory.Outcome;
import org.crosspatch.operations.history.CallHistory.Over;
import org.crosspatch.operations.history.CallHistory.Refused;
import org.crosspatch.operations.history.CallHistory.Step;
import org.crosspatch.operations.history.CallHistory.Summary;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/** Reads the rows of the history's tables into values. */
final class CallRows {
    private CallRows() {}

    static Detail detailWithoutSteps(ResultSet row) throws SQLException {
        Refused refusal = row.getObject("status") == null
                ? null
                : new Refused(
                        row.getInt("status"),
                        row.getString("warning"),
                        row.getString("clause"),
                        row.getString("reason"),
                        List.of());
        return new Detail(
                summary(row),
                refusal,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                row.getBoolean("truncated"),
                List.of());
    }

    static Summary summary(ResultSet row) throws SQLException {
        return new Summary(
                row.getLong("id"),
                moment(row, "start"),
                time(row, "length"),
                row.getString("group_id"),
                party(row),
                Live.Side.valueOf(row.getString("side")),
                Outcome.valueOf(row.getString("outcome")),
                row.getBoolean("emergency"),
                row.getInt("overs"),
                row.getString("reason"),
                row.getObject("kind") == null ? null : CallKind.valueOf(row.getString("kind")),
                row.getBoolean("imminent_peril"),
                row.getBoolean("alert"),
                Speech.valueOf(row.getString("speech")),
                row.getInt("overs_lost"));
    }

    static Step step(ResultSet row) throws SQLException {
        return new Step(
                moment(row, "at"),
                Step.Kind.valueOf(row.getString("kind")),
                row.getString("source"),
                row.getString("target"),
                row.getString("label"),
                row.getString("detail"),
                row.getBoolean("trouble"));
    }

    /** @param destinations those of its call, by the number of their over */
    static Over over(ResultSet row, Map<Integer, List<OverAccount.Entry>> destinations) throws SQLException {
        return new Over(
                moment(row, "start"),
                time(row, "length"),
                party(row),
                Live.Side.valueOf(row.getString("side")),
                row.getObject("access") == null ? null : time(row, "access"),
                row.getObject("delay") == null ? null : time(row, "delay"),
                row.getInt("frames"),
                row.getInt("lost"),
                row.getInt("number"),
                Speech.valueOf(row.getString("speech")),
                loss(row),
                destinations.getOrDefault(row.getInt("number"), List.of()),
                row.getInt("left_out"));
    }

    static Map.Entry<Integer, OverAccount.Entry> destination(ResultSet row) throws SQLException {
        Recipient to = new Recipient(
                Recipient.Kind.valueOf(row.getString("kind")), row.getString("name"), row.getString("link"));
        return Map.entry(
                row.getInt("over_number"),
                new OverAccount.Entry(
                        to, OverAccount.Result.valueOf(row.getString("result")), time(row, "heard"), loss(row)));
    }

    private static @Nullable Loss loss(ResultSet row) throws SQLException {
        return row.getObject("cause") == null
                ? null
                : new Loss(
                        Loss.Cause.valueOf(row.getString("cause")), row.getString("problem"), row.getString("remedy"));
    }

    private static Live.Party party(ResultSet row) throws SQLException {
        return new Live.Party(
                row.getString("party"),
                row.getObject("radio") == null ? null : row.getInt("radio"),
                row.getString("alias"),
                row.getString("fleet"));
    }

    private static Instant moment(ResultSet row, String column) throws SQLException {
        return Instant.EPOCH.plus(time(row, column));
    }

    private static Duration time(ResultSet row, String column) throws SQLException {
        return Duration.of(row.getLong(column), ChronoUnit.MICROS);
    }
}
