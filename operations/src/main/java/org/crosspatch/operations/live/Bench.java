package org.crosspatch.operations.live;

import java.nio.ByteBuffer;
import java.time.Duration;
import org.crosspatch.config.problem.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * Tools for testing one channel. What they transmit obeys the channel's time-out and gives way to a real call. A channel
 * that is busy, unlinked or out of service refuses with {@code CONFLICT}.
 */
public interface Bench {
    /** Samples a second of what a listener is given. */
    int SAMPLE_RATE = 8000;

    Duration MAX_TONE = Duration.ofSeconds(30);
    Duration MAX_PARROT = Duration.ofMinutes(30);

    /** Starts a 1 kHz tone and returns. Without a talkgroup it uses the first that a group has on the channel. */
    void sendTone(String channel, @Nullable Integer talkgroup, Duration length) throws RefusedException;

    /** As {@link #sendTone}, with a few seconds of speech. */
    void sendPhrase(String channel, @Nullable Integer talkgroup) throws RefusedException;

    /**
     * For this long, plays each over on the channel back to it instead of passing it on; zero ends it. An emergency, and an
     * over in a group that has a call, are passed on as ever.
     */
    void parrot(String channel, Duration length) throws RefusedException;

    /** Stops whatever the channel is transmitting, at once. The next over keys it again. */
    void unkey(String channel) throws RefusedException;

    /** Closes a channel, with an alarm as a reminder, or opens it again. It stays so across a restart. */
    void setOutOfService(String channel, boolean outOfService) throws RefusedException;

    /** Starts listening to what a channel receives and sends. Up to 8 may listen at once; close it when done. */
    Listener listen(String channel) throws RefusedException;

    /** Holds two seconds of speech; when its reader falls behind, the oldest is dropped. */
    interface Listener extends AutoCloseable {
        /** The next frame, or null if none comes in that time, as when the channel is quiet. With zero it never blocks. */
        @Nullable
        Frame next(Duration wait) throws InterruptedException;

        @Override
        void close();
    }

    /**
     * A few tens of milliseconds of speech.
     *
     * @param sent whether the gateway transmitted it, rather than received it
     * @param pcm mono, signed 16 bits, little-endian
     */
    record Frame(boolean sent, ByteBuffer pcm) {}
}
