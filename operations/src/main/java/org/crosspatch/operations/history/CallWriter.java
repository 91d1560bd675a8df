package org.crosspatch.operations.history;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.operations.history.CallHistory.Outcome;
import org.crosspatch.operations.history.CallHistory.Step;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/** The one connection that changes the database. After a failure it is closed, which undoes what was not committed. */
final class CallWriter implements AutoCloseable {
    /** Old calls are deleted in batches of this size, so that new ones do not wait long. */
    private static final int PRUNE_STEP = 200;

    private final Connection connection;

    CallWriter(HistoryDatabase database) throws SQLException, IOException {
        connection = database.openToWrite();
    }

    /** Marks the calls that were in progress when the gateway last died. */
    void closeInterrupted() throws SQLException {
        run(
                "UPDATE calls SET outcome = ?, reason = ?, speech = iif(speech = ?, speech, ?) WHERE outcome = ?",
                Outcome.INTERRUPTED,
                "The gateway stopped without warning during the call. Check its power, and the log from that time.",
                Speech.LOST,
                Speech.UNKNOWN,
                Outcome.IN_PROGRESS);
        connection.commit();
    }

    /** Saves all of them in one transaction. */
    void save(List<CallUpdate> updates) throws SQLException {
        try (PreparedStatement calls = insert("calls", 24);
                PreparedStatement steps = insert("steps", 9);
                PreparedStatement overs = insert("overs", 18);
                PreparedStatement destinations = insert("destinations", 10)) {
            for (CallUpdate update : updates) {
                long id = update.summary().id();
                saveCall(calls, update);
                for (LadderStep entry : update.steps()) {
                    Step step = entry.step();
                    CapturedPacket packet = entry.packet();
                    run(
                            steps,
                            id,
                            step.at(),
                            step.kind(),
                            step.from(),
                            step.to(),
                            step.label(),
                            step.trouble(),
                            step.detail(),
                            packet == null ? null : packet.pcapEntry());
                }
                for (CallHistory.Over over : update.overs()) {
                    saveOver(overs, id, over);
                    for (OverAccount.Entry entry : over.destinations()) {
                        saveDestination(destinations, id, over.number(), entry);
                    }
                }
            }
        }
        connection.commit();
    }

    /** Removes some of the oldest calls if they are too old or the file is too large, and says whether it did. */
    boolean prune(Instant oldest, long maxBytes) throws SQLException {
        long pages = HistoryDatabase.number(connection, "PRAGMA page_count")
                - HistoryDatabase.number(connection, "PRAGMA freelist_count");
        long before = pages * HistoryDatabase.number(connection, "PRAGMA page_size") > maxBytes
                ? Long.MAX_VALUE
                : OpenCalls.idAt(oldest);
        long last = HistoryDatabase.number(
                connection,
                "SELECT max(id) FROM (SELECT id FROM calls WHERE id < " + before + " ORDER BY id LIMIT " + PRUNE_STEP
                        + ")");
        if (last != 0) {
            run("DELETE FROM calls WHERE id <= ?", last);
            run("DELETE FROM steps WHERE call <= ?", last);
            run("DELETE FROM overs WHERE call <= ?", last);
            run("DELETE FROM destinations WHERE call <= ?", last);
            try (Statement sql = connection.createStatement()) {
                sql.executeUpdate("PRAGMA incremental_vacuum");
            }
        }
        connection.commit();
        return last != 0;
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private static void saveCall(PreparedStatement calls, CallUpdate update) throws SQLException {
        CallHistory.Summary call = update.summary();
        CallHistory.Refused refusal = update.refusal();

        run(
                calls,
                call.id(),
                call.outcome(),
                call.emergency(),
                call.group().toLowerCase(Locale.ROOT),
                TalkerWords.of(update.talkers()),
                call.start(),
                call.length(),
                call.group(),
                call.caller().id(),
                call.caller().radio(),
                call.caller().alias(),
                call.side(),
                call.overs(),
                call.reason(),
                refusal == null ? null : refusal.status(),
                refusal == null ? null : refusal.warning(),
                refusal == null ? null : refusal.clause(),
                update.truncated(),
                call.caller().fleet(),
                call.kind(),
                call.imminentPeril(),
                call.alert(),
                call.speech(),
                call.oversLost());
    }

    private static void saveOver(PreparedStatement overs, long call, CallHistory.Over over) throws SQLException {
        Live.Party talker = over.talker();
        runWithLoss(
                overs,
                over.loss(),
                call,
                over.start(),
                over.length(),
                talker.id(),
                talker.radio(),
                talker.alias(),
                over.side(),
                over.accessTime(),
                over.delay(),
                over.frames(),
                over.lostFrames(),
                talker.fleet(),
                over.number(),
                over.speech(),
                over.destinationsLeftOut());
    }

    private static void saveDestination(PreparedStatement destinations, long call, int over, OverAccount.Entry entry)
            throws SQLException {
        Recipient to = entry.to();
        runWithLoss(
                destinations, entry.loss(), call, over, to.kind(), to.name(), to.link(), entry.result(), entry.heard());
    }

    /** A loss is the last three columns of its table. */
    private static void runWithLoss(PreparedStatement statement, @Nullable Loss loss, @Nullable Object... first)
            throws SQLException {
        List<@Nullable Object> values = new ArrayList<>(Arrays.asList(first));
        values.addAll(
                loss == null ? Collections.nCopies(3, null) : List.of(loss.cause(), loss.problem(), loss.remedy()));
        HistoryDatabase.bind(statement, values);
        statement.executeUpdate();
    }

    private PreparedStatement insert(String table, int columns) throws SQLException {
        return connection.prepareStatement(
                "INSERT OR REPLACE INTO " + table + " VALUES (?" + ",?".repeat(columns - 1) + ")");
    }

    private void run(String change, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(change)) {
            run(statement, values);
        }
    }

    private static void run(PreparedStatement statement, @Nullable Object... values) throws SQLException {
        HistoryDatabase.bind(statement, Arrays.asList(values));
        statement.executeUpdate();
    }
}
