package org.crosspatch.media.radio;

import java.util.LinkedHashMap;
import java.util.Map;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.identity.TalkgroupId;

/** The alarms about single talkgroups of one channel. While its link is down, the link's own alarm says it all. */
final class TalkgroupAlarms {
    private final ChannelReports reports;
    private final Map<TalkgroupId, Loss> problems = new LinkedHashMap<>();
    private boolean linked;

    TalkgroupAlarms(ChannelReports reports) {
        this.reports = reports;
    }

    /** A problem that is found while the link is coming up is raised once it is up. */
    void raise(TalkgroupId talkgroup, Loss why) {
        if (!why.equals(problems.put(talkgroup, why)) && linked) {
            reports.talkgroupProblem(talkgroup, why);
        }
    }

    void clear(TalkgroupId talkgroup) {
        if (problems.remove(talkgroup) != null && linked) {
            reports.clearTalkgroupProblem(talkgroup);
        }
    }

    void linkChanged(boolean up) {
        linked = up;
        if (up) {
            problems.forEach(reports::talkgroupProblem);
        } else {
            problems.keySet().forEach(reports::clearTalkgroupProblem);
            problems.clear();
        }
    }
}
