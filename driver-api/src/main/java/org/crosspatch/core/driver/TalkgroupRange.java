package org.crosspatch.core.driver;

import org.crosspatch.core.identity.TalkgroupId;

/** The talkgroup numbers that a channel can carry, and how many of them. */
public record TalkgroupRange(int lowest, int highest, int maxCount) {
    /** A channel with one talk path and no numbers; its talkgroup is {@link TalkgroupId#NONE}. */
    public static final TalkgroupRange UNNUMBERED = new TalkgroupRange(0, 0, 1);
}
