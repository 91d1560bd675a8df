package org.crosspatch.operations.history;

import java.io.ByteArrayOutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.media.capture.PcapFormat;
import org.crosspatch.operations.live.Live;
import org.jspecify.annotations.Nullable;

/** Answers questions about calls. Each has a connection of its own, so that it waits for neither the writer nor another. */
final class CallReader implements CallHistory {
    /** A record is opened at most so long after its call's first message. */
    private static final Duration ID_LAG = Duration.ofMinutes(1);

    private static final Instant FAR_FUTURE = Instant.parse("2200-01-01T00:00:00Z");

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Database database;
    private final Runnable awaitWriter;
    private final Runnable onDamage;

    CallReader(Database database, Runnable awaitWriter, Runnable onDamage) {
        this.database = database;
        this.awaitWriter = awaitWriter;
        this.onDamage = onDamage;
    }

    @Override
    public Page search(Query query) throws RefusedException {
        Map<String, Object> conditions = new LinkedHashMap<>();
        Instant from = within(query.from(), Instant.EPOCH);
        Instant until = within(query.until(), FAR_FUTURE);
        conditions.put("id >= ?", from);
        conditions.put(
                "id < ?",
                Math.min(
                        OpenCalls.idAt(until.plus(ID_LAG)),
                        Objects.requireNonNullElse(query.before(), Long.MAX_VALUE)));
        words(query.group()).ifPresent(text -> conditions.put("instr(group_words, ?)", text));
        words(query.talker()).ifPresent(text -> conditions.put("instr(talker_words, ?)", text));
        Optional.ofNullable(query.outcome())
                .ifPresent(outcome -> conditions.put(query.emergencyOnly() ? "+outcome = ?" : "outcome = ?", outcome));
        conditions.put("start >= ?", from);
        conditions.put("start < ?", until);
        int limit = Math.max(1, Math.min(query.limit(), MAX_PAGE));
        List<Summary> found = select(
                "SELECT * FROM calls WHERE " + String.join(" AND ", conditions.keySet())
                        + (query.emergencyOnly() ? " AND emergency = 1" : "") + " ORDER BY id DESC LIMIT "
                        + (limit + 1),
                CallReader::summary,
                conditions.values().toArray());
        return found.size() > limit
                ? new Page(found.subList(0, limit), found.get(limit - 1).id())
                : new Page(found, null);
    }

    @Override
    public Detail call(long id) throws RefusedException {
        Detail bare = require(id);
        List<Step> steps = select(
                "SELECT at, kind, source, target, label, detail, trouble FROM steps WHERE call = ? ORDER BY at, rowid",
                CallReader::step,
                id);
        List<Over> overs = select("SELECT * FROM overs WHERE call = ? ORDER BY start, rowid", CallReader::over, id);
        List<String> parties = Stream.of(
                        partiesOf(steps, EnumSet.of(Step.Kind.SIP, Step.Kind.FLOOR)),
                        Stream.of(Step.GATEWAY),
                        partiesOf(steps, EnumSet.of(Step.Kind.RADIO)))
                .flatMap(names -> names)
                .toList();
        return new Detail(
                bare.summary(),
                bare.refusal(),
                parties,
                steps.stream().filter(step -> !LegNote.isOne(step)).toList(),
                overs,
                steps.stream()
                        .filter(LegNote::isOne)
                        .map(LegNote::read)
                        .distinct()
                        .toList(),
                bare.truncated());
    }

    @Override
    public byte[] pcap(long id) throws RefusedException {
        require(id);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(PcapFormat.fileHeader());
        select(
                        "SELECT packet FROM steps WHERE call = ? AND packet IS NOT NULL ORDER BY at, rowid",
                        row -> row.getBytes(1),
                        id)
                .forEach(out::writeBytes);
        return out.toByteArray();
    }

    private Detail require(long id) throws RefusedException {
        return select("SELECT * FROM calls WHERE id = ?", CallReader::bare, id).stream()
                .findFirst()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.NOT_FOUND,
                        "There is no call " + id + ". It may be older than the history keeps."));
    }

    private <T> List<T> select(String query, RowReader<T> reader, Object... values) throws RefusedException {
        awaitWriter.run();
        try (Connection connection = database.openToRead();
                PreparedStatement statement = connection.prepareStatement(query)) {
            Database.bind(statement, Arrays.asList(values));
            List<T> found = new ArrayList<>();
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    found.add(reader.read(row));
                }
            }
            return found;
        } catch (SQLException e) {
            if (Database.isDamage(e)) {
                onDamage.run();
            }
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    "The call history cannot be read: " + e.getMessage() + ". Calls go on. The alarms say what to do.");
        }
    }

    private static Instant within(@Nullable Instant moment, Instant ifAbsent) {
        return moment == null
                ? ifAbsent
                : Collections.max(List.of(Instant.EPOCH, Collections.min(List.of(moment, FAR_FUTURE))));
    }

    private static Optional<String> words(@Nullable String text) {
        return Optional.ofNullable(text)
                .map(typed -> typed.strip().toLowerCase(Locale.ROOT))
                .filter(typed -> !typed.isEmpty());
    }

    private static Stream<String> partiesOf(List<Step> steps, Set<Step.Kind> kinds) {
        return steps.stream()
                .filter(step -> kinds.contains(step.kind()))
                .flatMap(step -> Stream.of(step.from(), step.to()))
                .filter(party -> !party.equals(Step.GATEWAY))
                .distinct();
    }

    private static Detail bare(ResultSet row) throws SQLException {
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

    private static Summary summary(ResultSet row) throws SQLException {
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
                row.getString("reason"));
    }

    private static Step step(ResultSet row) throws SQLException {
        return new Step(
                moment(row, "at"),
                Step.Kind.valueOf(row.getString("kind")),
                row.getString("source"),
                row.getString("target"),
                row.getString("label"),
                row.getString("detail"),
                row.getBoolean("trouble"));
    }

    private static Over over(ResultSet row) throws SQLException {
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
                row.getString("alias"));
    }

    private static Instant moment(ResultSet row, String column) throws SQLException {
        return Instant.EPOCH.plus(time(row, column));
    }

    private static Duration time(ResultSet row, String column) throws SQLException {
        return Duration.of(row.getLong(column), ChronoUnit.MICROS);
    }
}
