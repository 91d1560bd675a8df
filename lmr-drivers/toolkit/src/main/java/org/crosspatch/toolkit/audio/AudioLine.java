package org.crosspatch.toolkit.audio;

import java.time.Duration;
import org.crosspatch.core.driver.Talker;

/** Two-way audio at 8 kHz, in frames of 20 ms. Use it on its channel's loop, where its listener is told too. */
public interface AudioLine {
    int SAMPLE_RATE = 8_000;
    int FRAME_SAMPLES = 160;
    Duration FRAME_TIME = Duration.ofMillis(20);

    /** The link has come up. A line that is unkeyed by a message sends one, as the far end may have been left keyed. */
    default void linkUp() {}

    /** Names the talker of the over that is about to start, on lines that can carry a name. */
    default void announce(Talker talker) {}

    /** Sends one frame, which is copied. The caller keeps the pace of one every 20 ms. */
    void send(short[] frame);

    /** Ends the over, and runs {@code sent} once its last frame has left or been lost: perhaps before this returns. */
    void flush(Runnable sent);

    /** Ends the over now, dropping what has not left yet. A waiting {@link #flush} is forgotten. */
    void abort();

    /** Ends any over and frees the line. The listener is told nothing more. */
    void close();

    /** What arrives on a line. */
    interface Listener {
        /** One frame, valid during the call only. A sound card delivers them all the time, USRP only while keyed. */
        void heard(short[] frame);

        /** A frame did not come. The samples are made up to bridge the gap. */
        default void lost(short[] madeUp) {
            heard(madeUp);
        }

        /** Frames of this over, or of the one about to start, were lost in a number that {@link #lost} does not show. */
        default void interrupted() {}

        /** The far end unkeyed, or its frames stopped. A sound card never says so. */
        default void flushed() {}

        /** The far end named the talker of this over, or of the one about to start. */
        default void named(Talker talker) {}

        /** The sound card works. USRP has no handshake: it says neither this nor {@link #down}. */
        default void up() {}

        /** The sound card cannot be used; it is tried again by itself. */
        default void down(String problem, String remedy) {}
    }
}
