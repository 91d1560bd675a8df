package org.crosspatch.operations.history;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.live.Live;
import org.jspecify.annotations.Nullable;

/** The record of calls and of refused attempts. A call is listed from its start, and complete a moment after its end. */
public interface CallHistory {
    int MAX_PAGE = 500;

    /** Newest first. */
    Page search(Query query) throws RefusedException;

    Detail call(long id) throws RefusedException;

    /** A call's SIP and floor messages as a pcap file, without speech, credentials or keys. */
    byte[] pcap(long id) throws RefusedException;

    enum Outcome {
        IN_PROGRESS,
        COMPLETED,
        /** The gateway or a partner would not set it up. */
        REFUSED,
        /** It was set up, but somebody's speech could not be delivered. */
        SPEECH_LOST,
        /** The gateway died during it. */
        INTERRUPTED
    }

    /**
     * What to look for; null or empty text matches everything.
     *
     * @param from the earliest start
     * @param until the first start that is too late
     * @param group any part of a group's ID, in any letter case
     * @param talker any part of the MCPTT ID or alias, or the radio number, of the caller or of anybody who talked
     * @param before the {@link Page#next} of the page before this one
     */
    record Query(
            @Nullable Instant from,
            @Nullable Instant until,
            String group,
            String talker,
            @Nullable Outcome outcome,
            boolean emergencyOnly,
            @Nullable Long before,
            int limit) {
        public static Query latest(int limit) {
            return new Query(null, null, "", "", null, false, null, limit);
        }
    }

    /** Some calls, and where the next page starts if there is one. */
    record Page(List<Summary> calls, @Nullable Long next) {}

    /**
     * One call in a list.
     *
     * @param group empty if a refused request named none
     * @param reason why it was refused or ended, in plain words; empty while it lasts
     */
    record Summary(
            long id,
            Instant start,
            Duration length,
            String group,
            Live.Party caller,
            Live.Side side,
            Outcome outcome,
            boolean emergency,
            int overs,
            String reason) {}

    /**
     * All that is known of one call.
     *
     * @param refusal why the call as a whole was refused, if it was
     * @param parties the ladder's columns from left to right: MCPTT addresses, {@link Step#GATEWAY}, then channels
     * @param truncated whether the call was so long that steps or packets were left out
     */
    record Detail(
            Summary summary,
            @Nullable Refused refusal,
            List<String> parties,
            List<Step> steps,
            List<Over> overs,
            List<Leg> legs,
            boolean truncated) {}

    /** One MCPTT leg, and what was encrypted on it. Its signalling counts as protected if its system required TLS. */
    record Leg(
            String party,
            String system,
            boolean signallingProtected,
            boolean speechProtected,
            boolean floorControlProtected) {}

    /**
     * A refusal.
     *
     * @param status the SIP status
     * @param warning the MCPTT warning's code and text, or empty
     * @param explanation what happened and what to do about it
     */
    record Refused(int status, String warning, String clause, String explanation) {}

    /**
     * One rung of the ladder: an arrow, or a note if it is from and to the same party.
     *
     * @param label a few words, such as {@code INVITE} or {@code Floor Granted}
     * @param detail a sentence or the SIP message's text; it may be empty
     * @param trouble whether it is a refusal, a denial or a loss
     */
    record Step(Instant at, Kind kind, String from, String to, String label, String detail, boolean trouble) {
        public static final String GATEWAY = "Gateway";

        public enum Kind {
            SIP,
            FLOOR,
            RADIO,
            NOTE,
            /** Never among the steps of a {@link Detail}, which gives these as its legs. */
            PROTECTION
        }
    }

    /**
     * One talker's turn, as measured in the talk path.
     *
     * @param length how much speech arrived
     * @param accessTime from the key-up or the floor request until speech could be passed on; absent if it never could
     * @param delay the longest that any of its speech spent in the gateway; absent if none was passed on
     * @param frames how many frames of speech it had, the lost ones included
     * @param lostFrames those that never arrived, came too late or had to be discarded
     */
    record Over(
            Instant start,
            Duration length,
            Live.Party talker,
            Live.Side side,
            @Nullable Duration accessTime,
            @Nullable Duration delay,
            int frames,
            int lostFrames) {}
}
