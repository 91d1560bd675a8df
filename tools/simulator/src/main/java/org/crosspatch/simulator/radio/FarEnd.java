package org.crosspatch.simulator.radio;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.jspecify.annotations.Nullable;

/**
 * Radio equipment at the far end of one channel, with the radios behind it, on real sockets and in real time. Any
 * thread may use it. A wait that runs out throws {@link IllegalStateException}.
 */
public interface FarEnd extends AutoCloseable {
    /** The driver and keys that connect a gateway's channel to it. */
    ChannelSettings channel();

    /** The format of the frames that it talks and hears. */
    Codec codec();

    void awaitLink(Duration limit);

    /**
     * A radio talks one over.
     *
     * @param samples speech at 8 kHz
     * @return done when the radio has unkeyed; it fails if the over is refused or cut off
     */
    CompletableFuture<Void> talk(TalkgroupId talkgroup, @Nullable RadioId radio, boolean emergency, short[] samples);

    /** As the other {@code talk}, with frames that are already in its codec. */
    CompletableFuture<Void> talk(
            TalkgroupId talkgroup, @Nullable RadioId radio, boolean emergency, List<byte[]> frames);

    /** A radio's user presses the emergency button, and does not talk. Nothing happens if the link cannot say so. */
    void raiseAlarm(TalkgroupId talkgroup, RadioId radio);

    /** The talkgroup of each emergency alert that the radios were shown, oldest first. */
    List<TalkgroupId> alerts();

    /** Every over that the gateway has finished transmitting, oldest first. */
    List<TransmittedOver> heard();

    /** The oldest finished over that this method has not yet returned. */
    TransmittedOver awaitOver(Duration limit);

    /** Whether the gateway has its transmitter keyed. It has no time-out that would hide a missing unkey. */
    boolean isKeyed();

    /** Keys its transmitter, as it would still be after a gateway had died in the middle of an over. */
    void leaveKeyed();

    /** Pulls the cable: nothing passes either way, and the transmitter drops. */
    void dropLink();

    void restoreLink();

    /** Sends the gateway bytes that mean nothing, in the way that speech travels. */
    void sendGarbage();

    @Override
    void close();
}
