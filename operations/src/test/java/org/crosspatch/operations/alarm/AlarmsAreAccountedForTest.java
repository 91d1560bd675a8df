package org.crosspatch.operations.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.operations.records.RecordFilter;
import org.crosspatch.operations.status.Live;
import org.crosspatch.simulator.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmsAreAccountedForTest {
    private final LogMonitor monitor = new LogMonitor(event -> {});
    private final StandingAlarms alarms = monitor.standingAlarms();

    @TempDir
    Path folder;

    @Test
    void theMostUrgentComeFirstAndThenTheUnacknowledgedAndTheNewest() throws Exception {
        raise("critical", Severity.CRITICAL);
        raise("old", Severity.MAJOR);
        raise("new", Severity.MAJOR);
        alarms.acknowledge(raise("seen", Severity.MAJOR).id(), "kim");
        raise("warning", Severity.WARNING);

        assertThat(alarms.list())
                .extracting(Live.Alarm::subject)
                .containsExactly("critical", "new", "old", "seen", "warning");
    }

    @Test
    void anAcknowledgementOutlastsNewWordsAndLapsesIfTheAlarmWorsensOrReturns() throws Exception {
        Live.Alarm first = raise("a", Severity.MAJOR);
        Live.Acknowledgement seen = alarms.acknowledge(first.id(), "kim").acknowledged();
        assertThat(alarms.acknowledge(first.id(), "lee").acknowledged())
                .isEqualTo(seen)
                .extracting("by")
                .isEqualTo("kim");

        monitor.raiseAlarm("a", Severity.MINOR, "Better.", "Wait.");
        assertThat(alarms.list())
                .containsExactly(
                        new Live.Alarm(first.id(), "a", Severity.MINOR, "Better.", "Wait.", first.since(), seen));
        assertThat(raise("a", Severity.MAJOR).acknowledged()).isNull();

        alarms.acknowledge(first.id(), "kim");
        monitor.clearAlarm("a");
        assertThat(raise("a", Severity.MAJOR).acknowledged()).isNull();
        assertThatThrownBy(() -> alarms.acknowledge(first.id(), "kim")).hasMessageContaining("no longer stands");
    }

    @Test
    void theHistoryOutlastsARestartWithEachAlarmAtItsWorst() throws Exception {
        raise("standing", Severity.MINOR);
        try (AlarmHistory history = started(monitor)) {
            alarms.acknowledge(raise("a\n\"b\"", Severity.CRITICAL).id(), "kim");
            monitor.raiseAlarm("a\n\"b\"", Severity.MINOR, "Better.", "");
            monitor.clearAlarm("a\n\"b\"");
            assertThat(history.search(RecordFilter.ALL))
                    .extracting(AlarmRecord::stands)
                    .containsExactly(true, false);
            history.stopRecording();
            monitor.clearAlarm("standing");
        }

        assertThat(afterARestart())
                .extracting("subject", "severity", "problem", "interrupted", "acknowledged.by")
                .containsExactly(
                        tuple("a\n\"b\"", Severity.CRITICAL, "Down.", false, "kim"),
                        tuple("standing", Severity.MINOR, "Down.", true, null));
    }

    @Test
    void whatStoodAtACrashIsClosedAndADamagedLineCostsNoOther() throws IOException {
        Path files = Files.createDirectories(folder.resolve(AlarmHistory.FOLDER));
        Files.writeString(files.resolve("000000007.jsonl"), """
                {"id":1,"subject":"chann
                {"id":2}
                null
                {"id":3,"subject":"channel a","severity":"MAJOR","problem":"Down.","remedy":"","raisedAt":"2026-01-01T00:00:00Z","clearedAt":null,"interrupted":false,"acknowledged":null}
                """);

        try (AlarmHistory history = started(monitor)) {
            assertThat(history.search(new RecordFilter("CHANNEL A", null, Instant.parse("2026-01-01T00:00:01Z"))))
                    .singleElement()
                    .matches(alarm -> alarm.interrupted() && !alarm.stands());
            assertThat(history.search(new RecordFilter("", null, Instant.parse("2026-01-01T00:00:00Z"))))
                    .isEmpty();
            assertThat(monitor.alarms()).containsOnlyKeys("damaged alarm history");
            Files.delete(files.resolve("damaged"));
            Wait.until("the alarm ends", () -> monitor.alarms().isEmpty());
        }
    }

    @Test
    void aFailingDiskHidesNothingAndIsCaughtUpWithoutOverwritingWhatItHeld() throws IOException {
        LogMonitor earlier = new LogMonitor(event -> {});
        earlier.raiseAlarm("earlier", "Down.", "");
        started(earlier).close();
        Path files = folder.resolve(AlarmHistory.FOLDER);
        Path away = Files.move(files, folder.resolve("away"));
        Files.createFile(files);

        try (AlarmHistory history = started(monitor)) {
            raise("a", Severity.MAJOR);
            assertThat(history.search(RecordFilter.ALL))
                    .extracting(AlarmRecord::subject)
                    .containsExactlyInAnyOrder("a", "alarm history");
            // One step, as the writer would make a missing folder.
            Files.move(Files.createSymbolicLink(folder.resolve("link"), away), files, StandardCopyOption.ATOMIC_MOVE);
            Wait.until("the alarm ends", () -> !monitor.alarms().containsKey("alarm history"));
        }

        assertThat(afterARestart())
                .extracting(AlarmRecord::subject)
                .containsExactlyInAnyOrder("a", "alarm history", "earlier");
    }

    @Test
    void theOldestMakeRoomButNeverOneThatStands() throws IOException {
        StandingAlarms quiet = new StandingAlarms(Clock.systemUTC());
        quiet.raise("standing", Severity.MAJOR, "Down.", "");
        try (AlarmHistory history = new AlarmHistory(folder, quiet, monitor, Clock.systemUTC())) {
            history.start();
            for (int i = 0; i < AlarmHistory.MAX_RECORDS + 500; i++) {
                quiet.raise("link " + i, Severity.MAJOR, "Down.", "");
                quiet.clear("link " + i);
            }
        }

        assertThat(afterARestart())
                .hasSizeBetween(AlarmHistory.MAX_RECORDS - 100, AlarmHistory.MAX_RECORDS)
                .extracting(AlarmRecord::subject)
                .contains("standing", "link " + (AlarmHistory.MAX_RECORDS + 499))
                .doesNotContain("link 400");
    }

    @Test
    void longRecordsAreBoundedByTheirSize() {
        StandingAlarms quiet = new StandingAlarms(Clock.systemUTC());
        try (AlarmHistory history = new AlarmHistory(folder, quiet, monitor, Clock.systemUTC())) {
            for (int i = 0; i < 1000; i++) {
                quiet.raise("link", Severity.MAJOR, "x".repeat(10_000), "");
                quiet.clear("link");
            }
            history.start();
            Wait.until("8 MB are left", () -> history.search(RecordFilter.ALL).size() == 800);
        }
    }

    private Live.Alarm raise(String subject, Severity severity) {
        monitor.raiseAlarm(subject, severity, "Down.", "Fix it.");
        return monitor.alarms().get(subject);
    }

    private AlarmHistory started(LogMonitor of) {
        AlarmHistory history = new AlarmHistory(folder, of.standingAlarms(), of, Clock.systemUTC());
        history.start();
        return history;
    }

    private List<AlarmRecord> afterARestart() {
        try (AlarmHistory history = started(new LogMonitor(event -> {}))) {
            return history.search(RecordFilter.ALL);
        }
    }
}
