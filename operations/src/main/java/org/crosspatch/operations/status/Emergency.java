package org.crosspatch.operations.status;

import java.time.Instant;
import java.util.List;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.driver.Position;
import org.crosspatch.core.monitor.EmergencyReport;
import org.crosspatch.operations.records.StoredRecord;
import org.jspecify.annotations.Nullable;

/**
 * One user's emergency, imminent peril or alert in one group, from its start to its end.
 *
 * @param channel where it was heard; absent unless it came from a radio
 * @param talkgroup absent too on a channel that has no numbers
 * @param position the latest that is known
 * @param restored whether it has outlasted a restart or a takeover
 * @param told who has the news of its start; at most {@link #MAX_LISTED} of {@code toldCount}
 * @param untold who lacks that news, or lacked it to the end; at most {@link #MAX_LISTED} of {@code untoldCount}
 * @param ending absent while it stands
 */
public record Emergency(
        long id,
        EmergencyReport.Kind kind,
        String group,
        Live.Party raisedBy,
        Instant raisedAt,
        @Nullable String channel,
        @Nullable Integer talkgroup,
        @Nullable Position position,
        boolean restored,
        List<Recipient> told,
        int toldCount,
        List<Untold> untold,
        int untoldCount,
        @Nullable Ending ending)
        implements StoredRecord {
    public static final int MAX_LISTED = 100;

    /**
     * One who lacks the news.
     *
     * @param cause absent, with an empty problem and remedy, while the first attempt is under way
     */
    public record Untold(Recipient to, Loss.@Nullable Cause cause, String problem, String remedy) {
        /** False if the gateway has no way to tell it, and does not try. */
        public boolean canBeTold() {
            return cause != Loss.Cause.NOT_CARRIED;
        }
    }

    /**
     * How it ended.
     *
     * @param by the user who ended it, if one did
     * @param account the account or token that ended it from the pages or the API, if one did
     * @param how a clause such as "the technician cancelled it"
     * @param untold who lacks the news of its end; at most {@link #MAX_LISTED} of {@code untoldCount}
     */
    public record Ending(
            Instant at,
            Live.@Nullable Party by,
            @Nullable String account,
            String how,
            List<Untold> untold,
            int untoldCount) {}

    @Override
    public boolean stands() {
        return ending == null;
    }

    public Live.Side side() {
        return Live.Side.of(channel != null || raisedBy.radio() != null);
    }

    public Emergency withEnding(@Nullable Ending end) {
        return new Emergency(
                id,
                kind,
                group,
                raisedBy,
                raisedAt,
                channel,
                talkgroup,
                position,
                restored,
                told,
                toldCount,
                untold,
                untoldCount,
                end);
    }
}
