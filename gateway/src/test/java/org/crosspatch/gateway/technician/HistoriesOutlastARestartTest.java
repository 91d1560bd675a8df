package org.crosspatch.gateway.technician;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Files;
import java.util.List;
import org.crosspatch.operations.alarm.AlarmRecord;
import org.crosspatch.operations.records.RecordFilter;
import org.crosspatch.operations.status.Emergency;
import org.junit.jupiter.api.Test;

class HistoriesOutlastARestartTest extends AtASite {
    @Test
    void anEmergencyKeepsItsRecordAndIsClosedIfItIsNotRestored() throws Exception {
        site.start(YAML);
        radioTalks(0.54, true).join();
        Emergency first = await(
                        "Ana is told",
                        this::emergencies,
                        all -> !all.isEmpty() && all.get(0).toldCount() > 0)
                .get(0);
        gateway().monitor().raiseAlarm("spare", "It is down.", "Start it.");

        restart();
        await("it is restored", this::emergencies, all -> all.get(0).restored());
        assertThat(emergencies())
                .extracting("id", "raisedAt", "talkgroup", "ending")
                .containsExactly(tuple(first.id(), first.raisedAt(), 291, null));
        assertThat(backend().alarms().search(new RecordFilter("spare", null, null)))
                .singleElement()
                .matches(AlarmRecord::interrupted);

        byte[] backup = backend().backups().make();
        assertThat(Zips.read(backup).keySet())
                .contains("state/gateway.state")
                .noneMatch(name -> name.contains("emergency-history") || name.contains("alarm-history"));
        gateway().close();
        Files.delete(stateDir().resolve("gateway.state"));
        restart();
        assertThat(emergencies())
                .singleElement()
                .extracting("ending.how")
                .asString()
                .contains("not restored");
    }

    private List<Emergency> emergencies() {
        return backend().emergencies().search(RecordFilter.ALL);
    }
}
