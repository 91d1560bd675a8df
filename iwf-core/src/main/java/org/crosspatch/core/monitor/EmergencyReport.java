package org.crosspatch.core.monitor;

import java.util.List;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.account.Recipient;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.Position;
import org.jspecify.annotations.Nullable;

/**
 * One user's emergency, imminent peril or alert in one group, as it now stands. It is reported at each change. The
 * group, kind and user name it; once it has ended, a report that it stands begins a new one.
 *
 * @param user absent if a server does not say
 * @param radio where it was heard, if it came from a radio
 * @param restored whether it stood before the gateway started
 * @param told who has the news of its start
 * @param untold who still lacks the news of its start, or once it has ended, of its end
 * @param ending absent while it stands
 */
public record EmergencyReport(
        GroupId group,
        Kind kind,
        @Nullable McpttId user,
        @Nullable Talkgroup radio,
        @Nullable Position position,
        boolean restored,
        List<Recipient> told,
        List<Untold> untold,
        @Nullable Ending ending) {
    public enum Kind {
        EMERGENCY,
        IMMINENT_PERIL,
        ALERT
    }

    /**
     * One who lacks the news.
     *
     * @param why absent while the first attempt is under way; {@code NOT_CARRIED} if it cannot be told, and is not tried
     */
    public record Untold(Recipient to, @Nullable Loss why) {}

    /**
     * How it ended.
     *
     * @param by the user who ended it, if one did
     * @param how a clause such as "the technician cancelled it"
     */
    public record Ending(@Nullable McpttId by, String how) {}
}
