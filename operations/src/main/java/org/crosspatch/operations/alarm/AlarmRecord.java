package org.crosspatch.operations.alarm;

import java.time.Instant;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.operations.records.StoredRecord;
import org.crosspatch.operations.status.Live;
import org.jspecify.annotations.Nullable;

/**
 * One alarm from when it was raised until it was cleared, with the severity and words that it had at its worst.
 *
 * @param clearedAt absent while it stands
 * @param interrupted whether it ended only because the gateway stopped; after a crash, {@code clearedAt} is the next start
 */
public record AlarmRecord(
        long id,
        String subject,
        Severity severity,
        String problem,
        String remedy,
        Instant raisedAt,
        @Nullable Instant clearedAt,
        boolean interrupted,
        Live.@Nullable Acknowledgement acknowledged)
        implements StoredRecord {

    static AlarmRecord of(Live.Alarm alarm) {
        return new AlarmRecord(
                alarm.id(),
                alarm.subject(),
                alarm.severity(),
                alarm.problem(),
                alarm.remedy(),
                alarm.since(),
                null,
                false,
                alarm.acknowledged());
    }

    @Override
    public boolean stands() {
        return clearedAt == null;
    }

    AlarmRecord updatedTo(Live.Alarm alarm) {
        return alarm.severity().compareTo(severity) <= 0
                ? of(alarm)
                : new AlarmRecord(id, subject, severity, problem, remedy, raisedAt, null, false, alarm.acknowledged());
    }

    AlarmRecord ended(Instant at, boolean byStop) {
        return new AlarmRecord(id, subject, severity, problem, remedy, raisedAt, at, byStop, acknowledged);
    }
}
