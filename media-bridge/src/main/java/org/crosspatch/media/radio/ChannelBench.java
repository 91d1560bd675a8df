package org.crosspatch.media.radio;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.bench.ChannelProbe;
import org.crosspatch.media.bench.EncodedClip;
import org.jspecify.annotations.Nullable;

/** The technician's tools on one channel, on its loop. Whatever they transmit stops for real speech in either direction. */
public final class ChannelBench {
    /** Time for the radio to get back to receiving. */
    private static final Duration PARROT_PAUSE = Duration.ofMillis(500);

    private final Loop loop;
    private final ChannelProbe probe;
    private final ChannelReports reports;
    private final Supplier<Optional<Transmitter>> transmitter;
    private final Map<TalkgroupId, Boolean> calls;

    private final Timer playBack;
    private @Nullable ClipPlayer player;

    /** @param calls the calls in progress, and whether each is an emergency */
    ChannelBench(
            Loop loop,
            ChannelProbe probe,
            ChannelReports reports,
            Supplier<Optional<Transmitter>> transmitter,
            Map<TalkgroupId, Boolean> calls) {
        this.loop = loop;
        this.probe = probe;
        this.reports = reports;
        this.transmitter = transmitter;
        this.calls = calls;

        playBack = new Timer(loop);
    }

    /** What clips must be in; empty while the link is down. */
    public Optional<Codec> codec() {
        return transmitter.get().map(Transmitter::codec);
    }

    /** Answers once the driver has taken the first frame, or with why it has not. A later failure becomes a notice. */
    public CompletableFuture<Optional<Loss>> send(TalkgroupId talkgroup, EncodedClip clip) {
        Optional<Loss> obstacle = obstacleToSending();
        if (obstacle.isPresent()) {
            return CompletableFuture.completedFuture(obstacle);
        }
        player = new ClipPlayer(clip, transmitter.get().orElseThrow(), talkgroup, loop, reports);
        return player.whenStarted();
    }

    /** Zero ends parrot mode. The answer is why it was not started, if it was not. */
    public Optional<Loss> parrot(Duration length) {
        if (!length.isZero() && transmitter.get().isEmpty()) {
            return Optional.of(reports.losses().linkIsDown());
        }
        if (!length.isZero() && !calls.isEmpty()) {
            return Optional.of(new Loss(
                    Loss.Cause.TRANSMITTER_BUSY,
                    "A call on channel " + reports.losses().channel()
                            + " is in progress or in its hang time, so overs go to that call.",
                    "Start parrot mode when it has ended."));
        }
        probe.parrot().set(length);
        return Optional.empty();
    }

    /** Stops every transmission, real ones too. Answers once the driver has confirmed that, or with why it has not. */
    public CompletableFuture<Optional<Loss>> unkey() {
        stopTransmitting();
        return transmitter
                .get()
                .map(linked -> linked.unkey(reports.losses().unkeyed()))
                .orElseGet(() -> CompletableFuture.completedFuture(
                        Optional.of(reports.losses().linkIsDown())));
    }

    void stopTransmitting() {
        playBack.stop();
        if (player != null) {
            player.stop();
            player = null;
        }
    }

    /** Takes an over for the parrot, if it is on and the over is neither an emergency nor part of a call. */
    Optional<Reception> record(TalkgroupId talkgroup, Codec codec, Talker talker, Function<Talker, Reception> passOn) {
        if (probe.parrot().left().isZero() || talker.emergency()) {
            return Optional.empty();
        }
        if (calls.containsKey(talkgroup) || probe.received().isActive()) {
            reports.notice("In spite of parrot mode an over was passed on, because "
                    + (calls.containsKey(talkgroup) ? "its group has a call." : "another radio was talking."));
            return Optional.empty();
        }
        return Optional.of(new ParrotReception(
                codec,
                probe.received(),
                loop,
                passOn,
                clip -> playBack.start(PARROT_PAUSE, () -> repeat(talkgroup, clip))));
    }

    private void repeat(TalkgroupId talkgroup, EncodedClip clip) {
        obstacleToSending()
                .ifPresentOrElse(
                        why -> reports.notice("The parrot could not play an over back. " + why.problem()),
                        () -> player = new ClipPlayer(clip, transmitter.get().orElseThrow(), talkgroup, loop, reports));
    }

    private Optional<Loss> obstacleToSending() {
        if (transmitter.get().isEmpty()) {
            return Optional.of(reports.losses().linkIsDown());
        }
        return probe.isQuiet() && !calls.containsValue(true)
                ? Optional.empty()
                : Optional.of(new Loss(
                        Loss.Cause.TRANSMITTER_BUSY,
                        "Channel " + reports.losses().channel() + " is busy with speech or an emergency call.",
                        "Try again when it is quiet."));
    }
}
