package org.crosspatch.operations.history;

import java.io.ByteArrayOutputStream;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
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
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.OverAccount;
import org.crosspatch.core.config.CallKind;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.media.capture.PcapFormat;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/**
 * The record of calls and of refused attempts. A call is listed from its start, and complete a moment after its end. Each
 * query has its own connection, so it waits for neither the writer nor another query.
 */
public final class CallHistory {
    public static final int MAX_PAGE = 500;

    /** A record is opened at most this long after its call's first message. */
    private static final Duration ID_LAG = Duration.ofMinutes(1);

    private static final int MAX_ANSWERS = 10;
    private static final Pattern ANSWERS_INVITE = Pattern.compile("(?im)^CSeq *:.*INVITE");
    private static final Instant FAR_FUTURE = Instant.parse("2200-01-01T00:00:00Z");

    public enum Outcome {
        IN_PROGRESS,
        COMPLETED,
        /** The gateway or a partner would not set it up. */
        REFUSED,
        /** The account of one of its overs has a fault. */
        SPEECH_LOST,
        /** The gateway died during it, or the account of one of its overs never came. */
        INTERRUPTED
    }

    /**
     * What to look for; null or empty text matches everything.
     *
     * @param from the earliest start
     * @param until the first start that is too late
     * @param group any part of a group's ID, in any letter case
     * @param talker any part of the MCPTT ID or alias, or the radio number, of the caller or of anybody who talked; {@code FLEET/NUMBER} finds that one radio
     * @param urgencies if there are any, only the calls that had one of them
     * @param before the {@link Page#next} of the page before this one
     */
    public record Query(
            @Nullable Instant from,
            @Nullable Instant until,
            String group,
            String talker,
            @Nullable Outcome outcome,
            Set<EmergencyReport.Kind> urgencies,
            @Nullable Long before,
            int limit) {
        public static Query latest(int limit) {
            return new Query(null, null, "", "", null, Set.of(), null, limit);
        }
    }

    /** Some calls, and where the next page starts if there is one. */
    public record Page(List<Summary> calls, @Nullable Long next) {}

    /**
     * One call in a list.
     *
     * @param group empty if a refused request named none
     * @param reason why it was refused or ended, in plain words; empty while it lasts
     * @param kind absent if no call was set up, and in the records of release 0.1.0
     * @param alert whether an emergency alert stood in its group during it
     * @param speech the worst of its overs that have ended
     * @param oversLost how many of them had a fault
     */
    public record Summary(
            long id,
            Instant start,
            Duration length,
            String group,
            Live.Party caller,
            Live.Side side,
            Outcome outcome,
            boolean emergency,
            int overs,
            String reason,
            @Nullable CallKind kind,
            boolean imminentPeril,
            boolean alert,
            Speech speech,
            int oversLost) {}

    /**
     * All that is known of one call.
     *
     * @param refusal why the call as a whole was refused, if it was
     * @param parties the ladder's columns from left to right: MCPTT addresses, {@link Step#GATEWAY}, then channels
     * @param truncated whether the call was so long that steps or packets were left out
     */
    public record Detail(
            Summary summary,
            @Nullable Refused refusal,
            List<String> parties,
            List<Step> steps,
            List<Over> overs,
            List<Leg> legs,
            boolean truncated,
            List<FarEnd> farEnds) {}

    /**
     * What the far end of one leg reported, in RTCP, of the speech that it was sent.
     *
     * @param packets how many its reports cover
     * @param jitter the highest
     * @param roundTrip the longest; absent if it answered no sender report
     */
    public record FarEnd(
            String party,
            String system,
            long packets,
            long lostPackets,
            Duration jitter,
            @Nullable Duration roundTrip) {}

    /** One MCPTT leg, and what was encrypted on it. Its signalling counts as protected if its system required TLS. */
    public record Leg(
            String party,
            String system,
            boolean signallingProtected,
            boolean speechProtected,
            boolean floorControlProtected) {}

    /**
     * A refusal.
     *
     * @param status the SIP status that stands for it, whether or not anybody sent that
     * @param warning the MCPTT warning's code and text, or empty
     * @param explanation what happened and what to do about it
     * @param answers the failures that were really sent in answer to its INVITEs, by peers or by the gateway; at most ten
     */
    public record Refused(int status, String warning, String clause, String explanation, List<Answer> answers) {}

    /**
     * One final answer.
     *
     * @param from a party of the ladder
     * @param status its code and phrase, as they were sent
     */
    public record Answer(String from, String status) {}

    /**
     * One step of the ladder diagram: an arrow, or a note if it is from and to the same party.
     *
     * @param label a few words, such as {@code INVITE} or {@code Floor Granted}
     * @param detail a sentence or the SIP message's text; it may be empty
     * @param trouble whether it is a refusal, a denial or a loss
     */
    public record Step(Instant at, Kind kind, String from, String to, String label, String detail, boolean trouble) {
        public static final String GATEWAY = "Gateway";

        public enum Kind {
            SIP,
            FLOOR,
            RADIO,
            NOTE,
            /** Never among the steps of a {@link Detail}, which gives these as its legs. */
            PROTECTION
        }
    }

    /**
     * One talker's transmission, as measured in the talk path.
     *
     * @param length how much speech arrived
     * @param accessTime from the key-up or the floor request until speech could be passed on; absent if it never could
     * @param delay the longest that any of its speech spent in the gateway; absent if none was passed on
     * @param frames how many frames of speech it had, the lost ones included
     * @param lostFrames those that never arrived, came too late or had to be discarded
     * @param number from 1, in the order in which its call's overs ended; 0 in the records of release 0.1.0
     * @param loss its first fault, or else what stopped it for everybody
     * @param destinations those that lacked some of it come first
     * @param destinationsLeftOut how many more it had than are stored
     */
    public record Over(
            Instant start,
            Duration length,
            Live.Party talker,
            Live.Side side,
            @Nullable Duration accessTime,
            @Nullable Duration delay,
            int frames,
            int lostFrames,
            int number,
            Speech speech,
            @Nullable Loss loss,
            List<OverAccount.Entry> destinations,
            int destinationsLeftOut) {}

    private interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final HistoryDatabase database;
    private final Runnable awaitWriter;
    private final Runnable onDamage;

    CallHistory(HistoryDatabase database, Runnable awaitWriter, Runnable onDamage) {
        this.database = database;
        this.awaitWriter = awaitWriter;
        this.onDamage = onDamage;
    }

    /** Newest first. */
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
        words(query.talker())
                .ifPresent(text ->
                        conditions.put("instr(char(10) || talker_words || char(10), ?)", TalkerWords.searchFor(text)));
        Optional.ofNullable(query.outcome())
                .ifPresent(outcome ->
                        conditions.put(query.urgencies().isEmpty() ? "outcome = ?" : "+outcome = ?", outcome));
        conditions.put("start >= ?", from);
        conditions.put("start < ?", until);
        int limit = Math.max(1, Math.min(query.limit(), MAX_PAGE));
        List<Summary> found = select(
                "SELECT * FROM calls WHERE " + String.join(" AND ", conditions.keySet())
                        + anyOf(query.urgencies()) + " ORDER BY id DESC LIMIT "
                        + (limit + 1),
                CallRows::summary,
                conditions.values().toArray());
        return found.size() > limit
                ? new Page(found.subList(0, limit), found.get(limit - 1).id())
                : new Page(found, null);
    }

    public Detail call(long id) throws RefusedException {
        Detail call = require(id);
        List<Step> steps = select(
                "SELECT at, kind, source, target, label, detail, trouble FROM steps WHERE call = ? ORDER BY at, rowid",
                CallRows::step,
                id);

        List<String> parties = Stream.of(
                        partiesOf(steps, EnumSet.of(Step.Kind.SIP, Step.Kind.FLOOR)),
                        Stream.of(Step.GATEWAY),
                        partiesOf(steps, EnumSet.of(Step.Kind.RADIO)))
                .flatMap(names -> names)
                .toList();
        Refused refusal = call.refusal();
        return new Detail(
                call.summary(),
                refusal == null
                        ? null
                        : new Refused(
                                refusal.status(),
                                refusal.warning(),
                                refusal.clause(),
                                refusal.explanation(),
                                answers(steps)),
                parties,
                steps.stream().filter(step -> !LegProtectionStep.matches(step)).toList(),
                overs(id),
                steps.stream()
                        .filter(LegProtectionStep::matches)
                        .map(LegProtectionStep::read)
                        .distinct()
                        .toList(),
                call.truncated(),
                FarEndStep.read(steps));
    }

    /** Those of one call that have ended, the earliest first. */
    public List<Over> overs(long id) throws RefusedException {
        // An over and its destinations are saved together, so the overs are counted first.
        long saved = select("SELECT max(number) FROM overs WHERE call = ?", row -> row.getLong(1), id)
                .get(0);
        Map<Integer, List<OverAccount.Entry>> destinations =
                select("SELECT * FROM destinations WHERE call = ? ORDER BY rowid", CallRows::destination, id).stream()
                        .collect(Collectors.groupingBy(
                                Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
        return select(
                "SELECT * FROM overs WHERE call = ? AND number <= ? ORDER BY start, rowid",
                row -> CallRows.over(row, destinations),
                id,
                saved);
    }

    /** A call's SIP and floor messages as a pcap file, without speech, credentials or keys. */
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
        return select("SELECT * FROM calls WHERE id = ?", CallRows::detailWithoutSteps, id).stream()
                .findFirst()
                .orElseThrow(() -> new RefusedException(
                        RefusedException.Reason.NOT_FOUND,
                        "There is no call " + id + ". It may be older than the history keeps."));
    }

    private <T> List<T> select(String query, RowReader<T> reader, Object... values) throws RefusedException {
        awaitWriter.run();
        try (Connection connection = database.openToRead();
                PreparedStatement statement = connection.prepareStatement(query)) {
            HistoryDatabase.bind(statement, Arrays.asList(values));
            List<T> found = new ArrayList<>();
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    found.add(reader.read(row));
                }
            }
            return found;
        } catch (SQLException e) {
            if (HistoryDatabase.isDamage(e)) {
                onDamage.run();
            }
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    "The call history cannot be read: " + e.getMessage() + ". Calls go on. The alarms say what to do.");
        }
    }

    /** Each kind has a column of its own name. */
    private static String anyOf(Set<EmergencyReport.Kind> urgencies) {
        return urgencies.isEmpty()
                ? ""
                : urgencies.stream()
                        .map(kind -> kind.name() + " = 1")
                        .collect(Collectors.joining(" OR ", " AND (", ")"));
    }

    private static List<Answer> answers(List<Step> steps) {
        return steps.stream()
                .filter(step -> step.kind() == Step.Kind.SIP
                        && step.trouble()
                        && ANSWERS_INVITE.matcher(step.detail()).find())
                .map(step -> new Answer(step.from(), step.label()))
                .distinct()
                .limit(MAX_ANSWERS)
                .toList();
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
}
