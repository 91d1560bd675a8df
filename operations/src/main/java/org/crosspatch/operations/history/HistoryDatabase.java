package org.crosspatch.operations.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** The SQLite file, and its tables. Times and lengths are in microseconds. */
record HistoryDatabase(Path folder) {
    static final int SCHEMA_VERSION = 2;

    private static final String FILE = "calls.db";
    private static final int BUSY_MILLIS = 5000;
    private static final int PRIMARY_CODE = 0xFF;

    private static final String VERSION_1 = """
            CREATE TABLE calls (
                id INTEGER PRIMARY KEY, outcome TEXT NOT NULL, emergency INTEGER NOT NULL,
                group_words TEXT NOT NULL, talker_words TEXT NOT NULL,
                start INTEGER NOT NULL, length INTEGER NOT NULL, group_id TEXT NOT NULL,
                party TEXT NOT NULL, radio INTEGER, alias TEXT NOT NULL, side TEXT NOT NULL,
                overs INTEGER NOT NULL, reason TEXT NOT NULL,
                status INTEGER, warning TEXT, clause TEXT, truncated INTEGER NOT NULL);
            CREATE INDEX calls_by_outcome ON calls (outcome);
            CREATE INDEX emergency_calls ON calls (emergency) WHERE emergency = 1;
            CREATE TABLE steps (
                call INTEGER NOT NULL, at INTEGER NOT NULL, kind TEXT NOT NULL, source TEXT NOT NULL, target TEXT NOT NULL,
                label TEXT NOT NULL, trouble INTEGER NOT NULL, detail TEXT NOT NULL, packet BLOB);
            CREATE INDEX steps_by_call ON steps (call, at);
            CREATE TABLE overs (
                call INTEGER NOT NULL, start INTEGER NOT NULL, length INTEGER NOT NULL,
                party TEXT NOT NULL, radio INTEGER, alias TEXT NOT NULL, side TEXT NOT NULL,
                access INTEGER, delay INTEGER, frames INTEGER NOT NULL, lost INTEGER NOT NULL);
            CREATE INDEX overs_by_call ON overs (call, start)""";

    private static final String VERSION_2 = """
            ALTER TABLE calls ADD fleet TEXT NOT NULL DEFAULT '';
            ALTER TABLE calls ADD kind TEXT;
            ALTER TABLE calls ADD imminent_peril INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE calls ADD alert INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE calls ADD speech TEXT NOT NULL DEFAULT 'UNKNOWN';
            ALTER TABLE calls ADD overs_lost INTEGER NOT NULL DEFAULT 0;
            CREATE INDEX imminent_peril_calls ON calls (imminent_peril) WHERE imminent_peril = 1;
            CREATE INDEX alert_calls ON calls (alert) WHERE alert = 1;
            ALTER TABLE overs ADD fleet TEXT NOT NULL DEFAULT '';
            ALTER TABLE overs ADD number INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE overs ADD speech TEXT NOT NULL DEFAULT 'UNKNOWN';
            ALTER TABLE overs ADD left_out INTEGER NOT NULL DEFAULT 0;
            ALTER TABLE overs ADD cause TEXT;
            ALTER TABLE overs ADD problem TEXT;
            ALTER TABLE overs ADD remedy TEXT;
            CREATE TABLE destinations (
                call INTEGER NOT NULL, over_number INTEGER NOT NULL, kind TEXT NOT NULL, name TEXT NOT NULL, link TEXT NOT NULL,
                result TEXT NOT NULL, heard INTEGER NOT NULL, cause TEXT, problem TEXT, remedy TEXT);
            CREATE INDEX destinations_by_call ON destinations (call)""";

    /** Each brings the tables from the version of its index to the next. One that has been released never changes. */
    static final List<String> MIGRATIONS = List.of(VERSION_1, VERSION_2);

    Path file() {
        return folder.resolve(FILE);
    }

    Path damagedCopy() {
        return folder.resolve(FILE + ".damaged");
    }

    /** Creates or migrates the file if need be, in one transaction. A transaction is on the disk once it is committed. */
    Connection openToWrite() throws SQLException, IOException {
        Files.createDirectories(folder);
        Connection connection = connect(new SQLiteConfig());
        try (Statement sql = connection.createStatement()) {
            long version = number(connection, "PRAGMA user_version");
            if (version > SCHEMA_VERSION) {
                throw new SQLException(
                        "a later version of Crosspatch wrote it; install that again, or move the file away");
            }
            for (String pragma : List.of(
                    "auto_vacuum = INCREMENTAL",
                    "journal_mode = WAL",
                    "synchronous = FULL",
                    "journal_size_limit = 8000000")) {
                sql.executeUpdate("PRAGMA " + pragma);
            }
            connection.setAutoCommit(false);
            for (int from = (int) version; from < SCHEMA_VERSION; from++) {
                sql.executeUpdate(MIGRATIONS.get(from) + "; PRAGMA user_version = " + (from + 1));
            }
            connection.commit();
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    Connection openToRead() throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        return connect(config);
    }

    /** Keeps a damaged file for whoever wants to salvage it, in place of any earlier one. */
    void moveAside() throws IOException {
        for (String part : List.of("", "-wal", "-shm")) {
            Path copy = Path.of(damagedCopy() + part);
            Files.deleteIfExists(copy);
            if (Files.exists(Path.of(file() + part))) {
                Files.move(Path.of(file() + part), copy);
            }
        }
    }

    static boolean isDamage(SQLException failure) {
        int code = failure.getErrorCode() & PRIMARY_CODE;
        return code == SQLiteErrorCode.SQLITE_CORRUPT.code || code == SQLiteErrorCode.SQLITE_NOTADB.code;
    }

    static long number(Connection connection, String query) throws SQLException {
        try (Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            return row.next() ? row.getLong(1) : 0;
        }
    }

    static void bind(PreparedStatement statement, List<@Nullable Object> values) throws SQLException {
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (value instanceof Instant moment) {
                value = OpenCalls.idAt(moment);
            } else if (value instanceof Duration time) {
                value = TimeUnit.MICROSECONDS.convert(time);
            } else if (value instanceof Enum<?> constant) {
                value = constant.name();
            }
            statement.setObject(i + 1, value);
        }
    }

    private Connection connect(SQLiteConfig config) throws SQLException {
        config.setBusyTimeout(BUSY_MILLIS);
        return config.createConnection("jdbc:sqlite:" + file().toUri());
    }
}
