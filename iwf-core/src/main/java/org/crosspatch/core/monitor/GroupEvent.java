package org.crosspatch.core.monitor;

import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.signalling.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened, in a sentence for a technician.
 *
 * @param group absent if none was named
 * @param call absent if it happened to the group, whether or not that has a call
 */
public record GroupEvent(
        Kind kind,
        @Nullable GroupId group,
        @Nullable CallId call,
        String sentence,
        @Nullable Refusal refusal) {
    public GroupEvent(Kind kind, @Nullable GroupId group, String sentence, @Nullable Refusal refusal) {
        this(kind, group, null, sentence, refusal);
    }

    public enum Kind {
        CALL_STARTED,
        CALL_ENDED,
        ROLE_CHANGED,
        JOINED,
        LEFT,
        REFUSED,
        RADIO_KEYED,
        FLOOR_GRANTED,
        FLOOR_TAKEN,
        FLOOR_DENIED,
        FLOOR_REVOKED,
        FLOOR_IDLE,
        /** Speech that was held for the floor could not be delivered. */
        SPEECH_LOST,
        PRIORITY_CHANGED,
        ALERT,
        AFFILIATION,
        REGROUPED
    }
}
