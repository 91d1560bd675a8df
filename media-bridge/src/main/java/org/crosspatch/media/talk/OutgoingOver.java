package org.crosspatch.media.talk;

import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.Talker;
import org.jspecify.annotations.Nullable;

/** One burst's turn on one outlet. Calls that come after it is done are ignored. */
public interface OutgoingOver {
    /** The next frame, at the codec's pace. */
    void play(CodecFrame frame);

    void update(Talker talker, int ssrc);

    /** Says which radio talks, or that none does. Only a leg cares, as it chooses a key by that. */
    default void speakAs(@Nullable McpttId radio) {}

    /** The next packet, in place of frames, for an outlet that {@linkplain SpeechOutlet#relays relays} the burst. */
    default void relay(SrtpPacket packet, long fromMillis, long toMillis) {}

    /** All has been played: send what is buffered. */
    void end();

    /** Stop now, or give up the place in the queue. */
    void abort();

    interface Listener {
        /** The outlet takes speech from now on. It is told again if the coding changes. */
        void ready(Coding coding);

        /** It has to wait for another over. That is to blame if the hold time runs out. */
        default void queued(Loss ifTooLong) {}

        /** The frames or packets that stand for this part of the burst have gone out. */
        default void sent(long fromMillis, long toMillis) {}

        /** What it was last given, or is yet to be given, does not go out. */
        default void missed(Loss why) {}

        /** The same, and the last that was reported as sent may not have gone out either. */
        default void interrupted(Loss why) {
            missed(why);
        }

        /** The far end reports that so much more of what was sent did not reach it. */
        default void lostOnTheWay(long millis) {}

        /** The far end, or an emergency, has refused or cut the over; {@link #done} follows. */
        default void cut() {}

        /**
         * The over has ended or failed, and a transmitter is unkeyed.
         *
         * @param timedOut the transmitter was on for too long, and must not be keyed for this burst again
         */
        void done(boolean timedOut);
    }
}
