package org.crosspatch.core.address;

import org.crosspatch.core.identity.TalkgroupId;

/** One talkgroup on one named channel: the radio side's end of a patch. */
public record Talkgroup(String channel, TalkgroupId id) {
    @Override
    public String toString() {
        return id.equals(TalkgroupId.NONE) ? "channel " + channel : "talkgroup " + id + " on " + channel;
    }
}
