package org.crosspatch.simulator.tetra;

import java.util.List;
import org.crosspatch.core.identity.TalkgroupId;

/** A core that the gateway logs in to, which carries the given talkgroups. */
public final class BrewCore extends BrewFarEnd {
    private BrewCore(List<TalkgroupId> talkgroups) {
        super("Brew core", false, talkgroups);
    }

    public static BrewCore start(TalkgroupId... talkgroups) {
        return new BrewCore(List.of(talkgroups));
    }
}
