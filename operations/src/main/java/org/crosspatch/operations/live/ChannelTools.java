package org.crosspatch.operations.live;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.Talkgroup;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.media.bench.EncodedClip;
import org.crosspatch.media.radio.ChannelBench;
import org.crosspatch.media.radio.ChannelConfig;
import org.crosspatch.media.wav.Wav;
import org.crosspatch.operations.status.ActionResult;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tools for testing one channel. What they transmit obeys the channel's time-out and gives way to a real call. A channel
 * that is busy, unlinked or out of service refuses with {@code CONFLICT}.
 */
public final class ChannelTools {
    /** Samples a second of what a listener is given. */
    public static final int SAMPLE_RATE = 8000;

    public static final Duration MAX_TONE = Duration.ofSeconds(30);
    public static final Duration MAX_PARROT = Duration.ofMinutes(30);

    private static final Logger LOG = LoggerFactory.getLogger(ChannelTools.class);
    private static final Duration LINK_WAIT = Duration.ofSeconds(3);
    private static final Duration LINK_POLL = Duration.ofMillis(50);

    /** Longer than a driver is given to key or unkey. */
    private static final Duration DRIVER_TIMEOUT = Duration.ofSeconds(15);

    private static final int MAX_LISTENERS = 8;
    private static final Duration SHORTEST_TONE = Duration.ofMillis(100);

    private final EngineControl engine;
    private final Semaphore listeners = new Semaphore(MAX_LISTENERS);

    public ChannelTools(EngineControl engine) {
        this.engine = engine;
    }

    /** Starts a 1 kHz tone, and returns once the driver takes it. Without a talkgroup it uses the first that a group has on the channel. */
    public void sendTone(String channel, @Nullable Integer talkgroup, Duration length) throws RefusedException {
        requireWithin(length, SHORTEST_TONE, MAX_TONE);
        send(channel, talkgroup, TestSounds.tone(length), "a test tone");
    }

    /** As {@link #sendTone}, with a few seconds of speech. */
    public void sendPhrase(String channel, @Nullable Integer talkgroup) throws RefusedException {
        send(channel, talkgroup, TestSounds.phrase(), "the test phrase");
    }

    /**
     * For this long, plays each over on the channel back to it instead of passing it on; zero ends it. An emergency, and an
     * over in a group that has a call, are passed on as ever, so it does not start during a call.
     */
    public void parrot(String channel, Duration length) throws RefusedException {
        requireWithin(length, Duration.ZERO, MAX_PARROT);
        refuseIf("Parrot mode was not started.", ask(channel, bench -> bench.parrot(length)));
        LOG.info(
                "Channel {}: parrot mode is {}.",
                channel,
                length.isZero() ? "off" : "on for " + ValueTypes.spell(length));
    }

    /** Stops whatever the channel is transmitting, and returns once its driver confirms that. The next over keys it again. */
    public void unkey(String channel) throws RefusedException {
        refuseIf(
                "The gateway cannot confirm that the transmitter is off. If it is on the air, switch it off at the equipment.",
                awaitDriver(ask(channel, ChannelBench::unkey)));
    }

    /** Closes a channel, with an alarm as a reminder, or opens it again and waits 3 s for its link. It stays so across a restart. */
    public ActionResult setOutOfService(String channel, boolean outOfService) throws RefusedException {
        require(channel);
        if (!engine.setOutOfService(channel, outOfService)) {
            throw LiveState.noAnswer();
        }
        String unsaved =
                engine.isServiceSaved() ? "" : " That cannot be saved, so a restart would undo it. See the alarms.";
        if (outOfService) {
            return new ActionResult(unsaved.isEmpty(), "The channel is out of service." + unsaved);
        }
        long deadline = System.nanoTime() + LINK_WAIT.toNanos();
        while (!engine.isLinked(channel) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(LINK_POLL.toNanos());
        }
        boolean linked = engine.isLinked(channel);
        return new ActionResult(
                linked && unsaved.isEmpty(),
                (linked
                                ? "The channel is back in service, and its link is up."
                                : "The channel is back in service, but carries nothing until its link is up. The gateway keeps trying.")
                        + unsaved);
    }

    /** Starts listening to what a channel receives and sends. Up to 8 may listen at once; close it when done. */
    public MonitorAudioQueue listen(String channel) throws RefusedException {
        require(channel);
        if (!listeners.tryAcquire()) {
            throw new RefusedException(
                    Reason.CONFLICT, MAX_LISTENERS + " are listening already. Stop one of them first.");
        }
        return new MonitorAudioQueue(engine.media().probe(channel), listeners::release);
    }

    private void send(String channel, @Nullable Integer number, Wav sound, String what) throws RefusedException {
        TalkgroupId talkgroup = talkgroup(require(channel), number);
        EncodedClip clip =
                EncodedClip.of(sound, ask(channel, ChannelBench::codec).orElseThrow(() -> unlinked(channel)));
        refuseIf("Nothing was sent.", awaitDriver(ask(channel, bench -> bench.send(talkgroup, clip))));
        LOG.info("Sending {} to {}.", what, new Talkgroup(channel, talkgroup));
    }

    private static Optional<Loss> awaitDriver(CompletableFuture<Optional<Loss>> answer) throws RefusedException {
        return EngineControl.await(answer, DRIVER_TIMEOUT).orElseThrow(LiveState::noAnswer);
    }

    private static void refuseIf(String consequence, Optional<Loss> obstacle) throws RefusedException {
        if (obstacle.isPresent()) {
            throw new RefusedException(Reason.CONFLICT, consequence + " " + obstacle.get());
        }
    }

    private <T> T ask(String channel, Function<ChannelBench, T> question) throws RefusedException {
        require(channel);
        return EngineControl.await(engine.media().onBench(channel, question))
                .orElseThrow(LiveState::noAnswer)
                .orElseThrow(() -> new RefusedException(
                        Reason.CONFLICT, "Channel " + channel + " is out of service. Put it back in service first."));
    }

    private ChannelConfig require(String channel) throws RefusedException {
        return engine.channel(channel)
                .orElseThrow(() -> new RefusedException(
                        Reason.NOT_FOUND, "There is no channel called " + channel + ". It may have been removed."));
    }

    /** A channel can be tested before any group uses it. */
    private static TalkgroupId talkgroup(ChannelConfig channel, @Nullable Integer number) throws RefusedException {
        TalkgroupRange range = channel.driver().talkgroups(channel.settings());
        if (range.equals(TalkgroupRange.UNNUMBERED)) {
            return TalkgroupId.NONE;
        }
        return Stream.ofNullable(number)
                .map(TalkgroupId::new)
                .findFirst()
                .or(() -> channel.talkgroups().keySet().stream().findFirst())
                .filter(id -> id.number() >= range.lowest() && id.number() <= range.highest())
                .orElseThrow(() -> new RefusedException(
                        Reason.INVALID,
                        "Name a talkgroup from " + range.lowest() + " to " + range.highest() + " to send on."));
    }

    private static void requireWithin(Duration length, Duration least, Duration most) throws RefusedException {
        if (length.compareTo(least) < 0 || length.compareTo(most) > 0) {
            throw new RefusedException(
                    Reason.INVALID,
                    "Choose a length from " + ValueTypes.spell(least) + " to " + ValueTypes.spell(most) + ".");
        }
    }

    private static RefusedException unlinked(String channel) {
        return new RefusedException(
                Reason.CONFLICT, "The link of channel " + channel + " is down. Its alarm says what to check.");
    }
}
