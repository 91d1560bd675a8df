package org.crosspatch.operations.history;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.operations.history.CallHistory.Detail;
import org.crosspatch.operations.history.CallHistory.Outcome;
import org.crosspatch.operations.history.CallHistory.Over;
import org.crosspatch.operations.history.CallHistory.Refused;
import org.crosspatch.operations.history.CallHistory.Step;
import org.crosspatch.operations.history.CallHistory.Summary;
import org.crosspatch.operations.status.Live;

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
                        row.getString("reason"));
        return new Detail(
                summary(row), refusal, List.of(), List.of(), List.of(), List.of(), row.getBoolean("truncated"));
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
                row.getObject("kind") == null ? null : CallKind.valueOf(row.getString("kind")));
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

    static Over over(ResultSet row) throws SQLException {
        return new Over(
                moment(row, "start"),
                time(row, "length"),
                party(row),
                Live.Side.valueOf(row.getString("side")),
                row.getObject("access") == null ? null : time(row, "access"),
                row.getObject("delay") == null ? null : time(row, "delay"),
                row.getInt("frames"),
                row.getInt("lost"));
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
