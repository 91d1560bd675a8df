package org.crosspatch.simulator.tetra;

import java.util.List;
import org.crosspatch.core.identity.TalkgroupId;

/** A base station that logs in to the gateway, with radios on the given talkgroups. */
public final class BrewBaseStation extends BrewFarEnd {
    private BrewBaseStation(List<TalkgroupId> talkgroups) {
        super("Brew base station", true, talkgroups);
    }

    public static BrewBaseStation start(TalkgroupId... talkgroups) {
        return new BrewBaseStation(List.of(talkgroups));
    }
}
