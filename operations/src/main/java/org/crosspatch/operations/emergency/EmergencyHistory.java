package org.crosspatch.operations.emergency;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.crosspatch.core.address.Identities;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.operations.records.RecordFilter;
import org.crosspatch.operations.records.RecordIds;
import org.crosspatch.operations.records.RecordStore;
import org.crosspatch.operations.records.RecordWriter;
import org.crosspatch.operations.status.Emergency;
import org.crosspatch.operations.status.Live;

/** A record of each emergency, imminent peril and alert that the core reports, kept across restarts. Thread-safe; only a search and closing wait for the disk. */
public final class EmergencyHistory implements AutoCloseable {
    /** Within the state folder. */
    public static final String FOLDER = "emergency-history";

    static final int MAX_RECORDS = 5000;

    private static final String NOT_RESTORED = "it was not restored after a restart or a takeover";

    /** What the core names a report by. */
    private record Key(String group, EmergencyReport.Kind kind, String user) {
        static Key of(EmergencyReport report) {
            McpttId user = report.user();
            return new Key(report.group().toString(), report.kind(), user == null ? "" : user.uri());
        }

        static Key of(Emergency record) {
            return new Key(record.group(), record.kind(), record.raisedBy().id());
        }
    }

    private final Clock clock;
    private final RecordIds ids = new RecordIds();
    private final RecordStore<Emergency> store = new RecordStore<>(MAX_RECORDS);
    private final RecordWriter<Emergency> writer;

    /** The ID of the latest record of each that has been reported since the start. */
    private final Map<Key, Long> latest = new HashMap<>();

    /** Those restored before the files were read, which do not yet know their stored beginnings. */
    private final Map<Key, Long> restoredEarly = new HashMap<>();

    /** Those that stood in the files, and that the core has not restored so far. */
    private final Map<Key, Emergency> notRestored = new HashMap<>();

    private final Map<Key, String> cancellingAccounts = new HashMap<>();
    private Supplier<Identities> identities;
    private boolean recording = true;

    /** Records in memory until it is started. */
    public EmergencyHistory(Path stateDir, Identities atStart, Monitor monitor, Clock clock) {
        this.identities = () -> atStart;
        this.clock = clock;
        writer = new RecordWriter<>(store, stateDir.resolve(FOLDER), Emergency.class, "emergency history", monitor);
    }

    /** Call it once the core has restored its state. Returns at once. */
    public synchronized void start(Supplier<Identities> inForce) {
        identities = inForce;
        Instant now = clock.instant();
        writer.start(stood -> stood.forEach(record -> resume(record, now)));
    }

    public synchronized void record(EmergencyReport report) {
        if (!recording) {
            return;
        }
        Key key = Key.of(report);
        Emergency record = describe(report);
        if (!latest.containsKey(key) && report.restored() && notRestored.remove(key) == null) {
            restoredEarly.put(key, record.id());
        }
        store.put(record);
        latest.put(key, record.id());
        if (latest.size() > 2 * MAX_RECORDS) {
            latest.values().removeIf(id -> store.find(id).isEmpty());
        }
    }

    /** A report together with what is on record about it. */
    private Emergency describe(EmergencyReport report) {
        Key key = Key.of(report);
        Instant now = clock.instant();
        Emergency reported =
                EmergencyRecords.of(report, ids.next(now), now, cancellingAccounts.get(key), identities.get());
        Optional<Emergency> earlier = latest.containsKey(key)
                ? latestOf(key).filter(known -> known.stands() || !reported.stands())
                : Optional.ofNullable(notRestored.get(key)).filter(stored -> report.restored());
        return earlier.map(known -> EmergencyRecords.joined(known, reported)).orElse(reported);
    }

    /** The latest record of a report, which may be a little ahead of it. */
    public synchronized Emergency find(EmergencyReport report) {
        return latestOf(Key.of(report)).orElseGet(() -> describe(report));
    }

    /** Names the account for those of these that end from now on without a user having ended them. */
    public synchronized void beginCancel(List<EmergencyReport> reports, String account) {
        reports.forEach(report -> cancellingAccounts.put(Key.of(report), account));
    }

    public synchronized void endCancel(List<EmergencyReport> reports) {
        reports.forEach(report -> cancellingAccounts.remove(Key.of(report)));
    }

    /** Those that stand, and then the rest; each newest first. The text is looked for in the group, the place, and who raised and ended it. */
    public List<Emergency> search(RecordFilter filter) {
        writer.awaitLoad();
        return store.list().stream()
                .filter(record -> {
                    Emergency.Ending ending = record.ending();
                    return filter.matches(record.raisedAt(), ending == null ? null : ending.at(), words(record));
                })
                .toList();
    }

    /** Call it before the core stops: what stands then must still stand in the files. */
    public synchronized void stopRecording() {
        recording = false;
    }

    /** Waits some seconds for the disk. */
    @Override
    public void close() {
        writer.close();
    }

    private Optional<Emergency> latestOf(Key key) {
        return Optional.ofNullable(latest.get(key)).flatMap(store::find);
    }

    /** Continues a record that stood in the files, or closes it. */
    private synchronized void resume(Emergency stored, Instant startedAt) {
        Key key = Key.of(stored);
        Optional<Emergency> restored =
                Optional.ofNullable(restoredEarly.remove(key)).flatMap(store::find);
        if (restored.isPresent()) {
            store.remove(restored.get().id());
            store.put(EmergencyRecords.joined(stored, restored.get()));
            latest.replace(key, restored.get().id(), stored.id());
        } else {
            store.put(stored.withEnding(new Emergency.Ending(startedAt, null, null, NOT_RESTORED, List.of(), 0)));
            notRestored.put(key, stored);
        }
    }

    private static Stream<String> words(Emergency record) {
        Emergency.Ending ending = record.ending();
        Stream<String> place = Stream.ofNullable(record.channel())
                .map(channel -> (record.talkgroup() == null ? "channel " : "talkgroup " + record.talkgroup() + " on ")
                        + channel);
        return Stream.of(
                        Stream.of(record.group()),
                        words(record.raisedBy()),
                        place,
                        Stream.ofNullable(ending).flatMap(end -> Stream.ofNullable(end.account())),
                        Stream.ofNullable(ending)
                                .flatMap(end -> Stream.ofNullable(end.by()))
                                .flatMap(EmergencyHistory::words))
                .flatMap(some -> some);
    }

    private static Stream<String> words(Live.Party party) {
        return Stream.of(party.id(), party.alias(), party.radio() == null ? "" : "radio " + party.number());
    }
}
