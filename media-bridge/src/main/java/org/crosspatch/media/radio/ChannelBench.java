package org.crosspatch.media.radio;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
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

    public enum Answer {
        SENDING,
        UNLINKED,
        BUSY
    }

    private final Loop loop;
    private final ChannelProbe probe;
    private final Supplier<Optional<Transmitter>> transmitter;
    private final Map<TalkgroupId, Boolean> calls;

    private final Timer playBack;
    private @Nullable ClipPlayer player;

    /** @param calls the calls in progress, and whether each is an emergency */
    ChannelBench(
            Loop loop,
            ChannelProbe probe,
            Supplier<Optional<Transmitter>> transmitter,
            Map<TalkgroupId, Boolean> calls) {
        this.loop = loop;
        this.probe = probe;
        this.transmitter = transmitter;
        this.calls = calls;

        playBack = new Timer(loop);
    }

    /** What clips must be in; empty while the link is down. */
    public Optional<Codec> codec() {
        return transmitter.get().map(Transmitter::codec);
    }

    public Answer send(TalkgroupId talkgroup, EncodedClip clip) {
        Optional<Transmitter> linked = transmitter.get();
        if (linked.isEmpty()) {
            return Answer.UNLINKED;
        }
        if (!probe.isQuiet() || calls.containsValue(true)) {
            return Answer.BUSY;
        }
        player = new ClipPlayer(clip, linked.get(), talkgroup, loop);
        return Answer.SENDING;
    }

    /** Zero ends parrot mode. */
    public void parrot(Duration length) {
        probe.parrot().set(length);
    }

    /** Stops every transmission, real ones too. */
    public void unkey() {
        stopTransmitting();
        transmitter.get().ifPresent(linked -> linked.unkey("a technician unkeyed the transmitter."));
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
        if (probe.parrot().left().isZero()
                || talker.emergency()
                || calls.containsKey(talkgroup)
                || probe.received().isActive()) {
            return Optional.empty();
        }
        return Optional.of(new ParrotReception(
                codec,
                probe.received(),
                loop,
                passOn,
                clip -> playBack.start(PARROT_PAUSE, () -> send(talkgroup, clip))));
    }
}
