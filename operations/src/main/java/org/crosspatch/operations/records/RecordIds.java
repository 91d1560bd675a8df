package org.crosspatch.operations.records;

import java.time.Instant;

/** Gives rising IDs from the time of day, so that they do not repeat after a restart and need no disk. Not thread-safe. */
public final class RecordIds {
    private long last;

    public long next(Instant now) {
        last = Math.max(last + 1, now.toEpochMilli());
        return last;
    }
}
