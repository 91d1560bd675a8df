package org.crosspatch.operations.alarm;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.operations.records.RecordFilter;
import org.crosspatch.operations.records.RecordStore;
import org.crosspatch.operations.records.RecordWriter;
import org.crosspatch.operations.status.Live;

/** Alarms past and standing, kept across restarts. */
public final class AlarmHistory implements AutoCloseable {
    /** Within the state folder. */
    public static final String FOLDER = "alarm-history";

    static final int MAX_RECORDS = 10_000;

    private final StandingAlarms alarms;
    private final Clock clock;
    private final RecordStore<AlarmRecord> store = new RecordStore<>(MAX_RECORDS);
    private final RecordWriter<AlarmRecord> writer;
    private final StandingAlarms.Listener listener = this::onChange;

    /** Records from now on, in memory until it is started. */
    public AlarmHistory(Path stateDir, StandingAlarms alarms, Monitor monitor, Clock clock) {
        this.alarms = alarms;
        this.clock = clock;
        writer = new RecordWriter<>(store, stateDir.resolve(FOLDER), AlarmRecord.class, "alarm history", monitor);
        alarms.addListener(listener);
    }

    /** Returns at once. */
    public void start() {
        Instant now = clock.instant();
        writer.start(stood -> interrupt(stood, now));
    }

    /** Those that stand, and then the rest; each newest first. The text is looked for in the subject and the problem. */
    public List<AlarmRecord> search(RecordFilter filter) {
        writer.awaitLoad();
        return store.list().stream()
                .filter(alarm -> filter.matches(
                        alarm.raisedAt(), alarm.clearedAt(), Stream.of(alarm.subject(), alarm.problem())))
                .toList();
    }

    /** Call it before the gateway's parts stop, since they clear their alarms although nothing is mended. */
    public void stopRecording() {
        alarms.removeListener(listener);
        interrupt(store.list(), clock.instant());
    }

    /** Waits some seconds for the disk. */
    @Override
    public void close() {
        stopRecording();
        writer.close();
    }

    private void onChange(StandingAlarms.Change change, Live.Alarm alarm) {
        AlarmRecord record =
                store.find(alarm.id()).map(known -> known.updatedTo(alarm)).orElseGet(() -> AlarmRecord.of(alarm));
        store.put(change == StandingAlarms.Change.CLEARED ? record.ended(clock.instant(), false) : record);
    }

    private void interrupt(List<AlarmRecord> records, Instant at) {
        records.stream().filter(AlarmRecord::stands).forEach(record -> store.put(record.ended(at, true)));
    }
}
