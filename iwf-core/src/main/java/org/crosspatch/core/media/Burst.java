package org.crosspatch.core.media;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Talker;
import org.jspecify.annotations.Nullable;

/**
 * One stretch of speech from one source. It is held from its first frame until the core routes it; if more than the
 * hold time piles up, the oldest is dropped. It lives until {@link #drop}, which the core always calls in the end.
 */
public interface Burst {
    /** The RTP source of a leg's burst; 0 for a radio's. */
    int ssrc();

    SpeechMeter meter();

    /** Sets who is told what happens to it. What happened before is told at once. */
    void watch(Watcher watcher);

    /**
     * Replaces the burst's listeners. One that stays carries on undisturbed, with the new talker and SSRC; one that is
     * left out stops at once, and a transmitter unkeys. With nobody, the speech not yet heard is held again.
     *
     * @param whenPlayed run once, when the burst has ended and each of these listeners has been sent all of it (and is
     *     unkeyed), has failed or is closed; not run for an empty list, nor once another route has replaced this one
     */
    void route(List<Listener> listeners, Runnable whenPlayed);

    /**
     * Ends a leg's burst, once packets that were overtaken by the floor message have had a moment to arrive. A packet
     * with the marker bit in that moment starts the next burst. A radio's burst ends only when its driver says so.
     */
    void finish();

    /**
     * Stops every listener and frees the burst. A leg's next packet starts a new one; the rest of a radio's over is ignored.
     *
     * @param whenDropped told once, later, what became of it
     */
    void drop(Consumer<Outcome> whenDropped);

    /**
     * What the talk path did with a burst.
     *
     * @param length how much speech came; 0 if none
     * @param atSource why speech is missing from what came, beyond the odd frame that is concealed
     * @param sent for each outlet that it was ever routed to
     */
    record Outcome(Duration length, @Nullable Loss atSource, Map<Outlet, Sent> sent) {}

    /**
     * What one outlet got.
     *
     * @param heard how much of the burst, counting pauses that were shortened: exactly its length if nothing was missed
     * @param loss why it missed speech while the burst was routed to it; absent if it missed none in that time
     */
    record Sent(Duration heard, @Nullable Loss loss) {}

    /**
     * One listener.
     *
     * @param ssrc the RTP source that a leg sends it this burst with; protected speech that is relayed keeps its own
     * @param radio the identity of the radio that talks, whose key protects the speech; absent for any other talker
     * @param talker who a transmitter says is talking
     */
    record Listener(
            Outlet outlet, Start start, int ssrc, @Nullable McpttId radio, Talker talker) {
        public Listener(Outlet outlet, Start start, int ssrc) {
            this(outlet, start, ssrc, null, Talker.UNKNOWN);
        }
    }

    /** Where a new listener begins. */
    enum Start {
        /** At the oldest frame still kept, which within the hold time is the first. */
        FIRST_FRAME,
        /** At the first frame that nobody has been sent yet. */
        LIVE
    }

    interface Watcher {
        /** Frames keep arriving; told about four times a second while they do. */
        default void onSpeech() {}

        /** A radio's identity or emergency flag changed. */
        default void onTalker(Talker talker) {}

        /** A transmitter's far end refused or cut this burst, and gets no more of it. */
        default void onCut(Outlet outlet) {}

        /** No more frames will come: the radio let go, the burst was finished, or its source was silent for 6 s. */
        default void onEnded() {}
    }
}
