package org.crosspatch.operations.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.urgency.Urgency;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.simulator.Wait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateSurvivesTest {
    private static final GroupId FIRE = GroupId.of("sip:fire@lmr.example");
    private static final GroupId TEMPORARY = GroupId.of("sip:tgi@mc.example");
    private static final SavedState STATE = new SavedState(
            List.of(
                    new SavedState.Affiliated(
                            FIRE, new McpttId("sip:ana@mc.example"), List.of("", "a b\nend\n<%\u00e9>")),
                    new SavedState.Affiliated(FIRE, new McpttId("tel:+15550100"), List.of())),
            List.of(new SavedState.Regrouped(FIRE, TEMPORARY, null), new SavedState.Regrouped(FIRE, TEMPORARY, FIRE)),
            List.of(
                    new SavedState.Declared(
                            FIRE, Urgency.EMERGENCY, List.of(new McpttId("tel:1"), new McpttId("tel:2"))),
                    new SavedState.Declared(TEMPORARY, Urgency.IMMINENT_PERIL, List.of())),
            List.of(new SavedState.Alerted(FIRE, new McpttId("tel:1"))),
            List.of(
                    new SavedState.Untold(
                            FIRE, EmergencyReport.Kind.ALERT, new McpttId("tel:1"), "talkgroup 291 on ridge"),
                    new SavedState.Untold(
                            FIRE, EmergencyReport.Kind.EMERGENCY, new McpttId("tel:2"), "sip:ana@mc.example")));

    private final LogMonitor monitor = new LogMonitor(event -> {});

    @TempDir
    Path folder;

    @Test
    void aRestartRightAfterManyChanges() {
        try (FileStateStore store = new FileStateStore(folder.resolve("new/state"), monitor)) {
            assertThat(store.load()).isEqualTo(SavedState.EMPTY);
            IntStream.range(0, 1000)
                    .forEach(i -> store.save(new SavedState(List.of(), STATE.regroups(), List.of(), List.of())));
            store.save(STATE);
        }

        assertThat(loaded(folder.resolve("new/state"))).isEqualTo(STATE);
        assertThat(monitor.alarms()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "crosspatch-state 2\nend\n", "crosspatch-state 1\n", "crosspatch-state 1\nregrouped x\nend\n"
            })
    void aDamagedFileIsKeptAsideWithAnAlarm(String content) throws IOException {
        Files.writeString(folder.resolve("gateway.state.damaged"), "from last year");
        Files.writeString(folder.resolve(FileStateStore.FILE_NAME), content);

        assertThat(loaded(folder)).isEqualTo(SavedState.EMPTY);
        assertThat(folder.resolve("gateway.state.damaged-2")).hasContent(content);
        assertThat(monitor.alarms().get("saved state").problem()).contains("kept as gateway.state.damaged-2");
    }

    @Test
    void aDiskThatRefusesIsAnAlarmUntilTheRetryWorks() throws IOException {
        Path blocked = Files.createFile(folder.resolve("state"));
        try (FileStateStore store = new FileStateStore(blocked, monitor)) {
            store.save(SavedState.EMPTY);
            Wait.until("the alarm is raised", () -> monitor.alarms().containsKey("state folder"));
            store.save(STATE);
            Files.delete(blocked);
            Wait.until("the alarm clears", () -> monitor.alarms().isEmpty());
        }

        assertThat(loaded(blocked)).isEqualTo(STATE);
    }

    private SavedState loaded(Path from) {
        try (FileStateStore store = new FileStateStore(from, monitor)) {
            return store.load();
        }
    }
}
