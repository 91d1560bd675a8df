package org.crosspatch.operations.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.operations.history.CallHistory.Query;
import org.crosspatch.operations.status.Live;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryStaysBoundedTest {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    @TempDir
    Path folder;

    private HistoryDatabase database;
    private CallHistory reader;

    @AutoClose
    private CallWriter writer;

    /** A call each minute, of 8 kB. */
    @BeforeEach
    void fill() throws Exception {
        database = new HistoryDatabase(folder.resolve("a folder? #1"));
        reader = new CallHistory(database, () -> {}, () -> {});
        writer = new CallWriter(database);
        writer.save(IntStream.range(0, 1000)
                .mapToObj(number -> {
                    OpenCall call = new OpenCall(
                            OpenCalls.idAt(minute(number)),
                            minute(number),
                            "sip:fire@lmr.example",
                            new Live.Party("", null, ""),
                            Live.Side.MCPTT);
                    call.add(LadderStep.of(
                            minute(number), new GroupEvent(GroupEvent.Kind.JOINED, null, "x".repeat(8000), null)));
                    return call.unsaved();
                })
                .toList());
    }

    @Test
    void pagesCoverATimeRangeOnceEach() throws Exception {
        List<Instant> starts = new ArrayList<>();
        Long before = null;
        do {
            CallHistory.Page page =
                    reader.search(new Query(minute(10), minute(40), "", "", null, Set.of(), before, 10));
            page.calls().forEach(call -> starts.add(0, call.start()));
            before = page.next();
        } while (before != null);

        assertThat(starts)
                .isEqualTo(IntStream.range(10, 40)
                        .mapToObj(HistoryStaysBoundedTest::minute)
                        .toList());
    }

    @Test
    void oldCallsGo() throws Exception {
        pruneTo(minute(990), Long.MAX_VALUE);

        assertThat(reader.search(Query.latest(500)).calls()).hasSize(10);
    }

    @Test
    void theFileShrinksToItsLimitAndKeepsTheNewest() throws Exception {
        pruneTo(START, 4 << 20);
        writer.close();

        assertThat(Files.size(database.file())).isBetween(2L << 20, 4L << 20);
        assertThat(reader.search(Query.latest(1)).calls().get(0).start()).isEqualTo(minute(999));
    }

    @Test
    void aFileOfALaterVersionIsLeftAlone() throws Exception {
        try (Connection connection = database.openToWrite();
                Statement sql = connection.createStatement()) {
            sql.executeUpdate("PRAGMA user_version = " + (HistoryDatabase.SCHEMA_VERSION + 1));
            connection.commit();
        }

        assertThatThrownBy(() -> new CallWriter(database))
                .hasMessageContaining("later version")
                .isInstanceOfSatisfying(
                        SQLException.class,
                        failure -> assertThat(HistoryDatabase.isDamage(failure)).isFalse());
    }

    private void pruneTo(Instant oldest, long bytes) throws SQLException {
        if (writer.prune(oldest, bytes)) {
            pruneTo(oldest, bytes);
        }
    }

    private static Instant minute(int number) {
        return START.plusSeconds(60L * number);
    }
}
