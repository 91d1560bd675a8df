package org.crosspatch.media.talk;

import java.util.concurrent.Executor;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Outlet;

/** The talk path's view of an {@link Outlet}: a leg or a talkgroup's transmitter. */
public interface SpeechOutlet extends Outlet {
    /** The most bursts that wait for their turn on one leg or one channel. */
    int MAX_WAITING = 64;

    /** Where the outlet and its overs run. It need not be the loop of the burst. */
    Executor loop();

    /** Whether it takes a protected burst as the packets that came. Any thread may ask. */
    default boolean relays(SrtpFormat srtpFormat) {
        return false;
    }

    /** Asks for a turn. The listener may be told before this returns. */
    OutgoingOver begin(Talker talker, int ssrc, OutgoingOver.Listener listener);
}
