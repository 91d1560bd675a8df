package org.crosspatch.media.talk;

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
    default void relay(SrtpPacket packet) {}

    /** All has been played: send what is buffered. */
    void end();

    /** Stop now, or give up the place in the queue. */
    void abort();

    interface Listener {
        /** The outlet takes speech from now on. It is told again if the coding changes. */
        void ready(Coding coding);

        /** The far end has refused or cut the over; {@link #done} follows. */
        default void cut() {}

        /**
         * The over has ended or failed, and a transmitter is unkeyed.
         *
         * @param timedOut the transmitter was on for too long, and must not be keyed for this burst again
         */
        void done(boolean timedOut);
    }
}
