package org.crosspatch.p25.voice;

import java.util.List;
import java.util.Optional;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.identity.TalkgroupId;

/** Which talkgroup a group number from the air stands for. */
public final class Talkgroups {
    static final int NO_GROUP = 0;

    private static final int ALL_GROUPS = 0xFFFF;

    private Talkgroups() {}

    /** A channel with one talkgroup takes what is sent to no group or to all; an unnumbered one takes everything. */
    public static Optional<TalkgroupId> route(ChannelHost host, int number) {
        List<TalkgroupId> used = host.talkgroups();
        boolean unnamed = number == NO_GROUP || number == ALL_GROUPS;
        if (used.size() == 1 && (unnamed || used.contains(TalkgroupId.NONE))) {
            return Optional.of(used.get(0));
        }
        return number == NO_GROUP ? Optional.empty() : Optional.of(new TalkgroupId(number));
    }
}
