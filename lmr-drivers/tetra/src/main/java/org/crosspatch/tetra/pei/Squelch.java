package org.crosspatch.tetra.pei;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.FloorFeedback;
import org.crosspatch.core.driver.Reception;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.crosspatch.toolkit.audio.Pcm;
import org.jspecify.annotations.Nullable;

/**
 * Passes the radio's audio on while the serial port says that somebody talks in our group. The two travel apart, so it
 * opens with a look back and closes with a tail.
 */
final class Squelch {
    /** A talker with no audio for this long must not hold the floor. */
    private static final Duration AUDIO_LIMIT = Duration.ofSeconds(2);

    /** A sound card always delivers, so all of its look-back is delay. USRP delivers only speech. */
    private static final Duration CARD_LOOK_BACK = Duration.ofMillis(100);

    private static final Duration USRP_LOOK_BACK = Duration.ofMillis(400);
    private static final int MAX_EARLY_FRAMES = 50;

    @SuppressWarnings("ArrayRecordComponent") // A frame passes through once and is never compared.
    private record Early(long nanos, short[] samples) {}

    private final ChannelHost host;
    private final TalkgroupId talkgroup;
    private final Gain gain;
    private final Duration lookBack;
    private final Duration tail;
    private final Timer tailTimer;
    private final Timer audioTimer;
    private final Deque<Early> early = new ArrayDeque<>();
    private @Nullable Talker talker;
    private @Nullable Reception reception;

    Squelch(Settings settings, ChannelHost host, TalkgroupId talkgroup) {
        this.host = host;
        this.talkgroup = talkgroup;
        gain = Gain.ofDecibels(settings.get(PeiSettings.RX_GAIN));
        lookBack = settings.find(PeiSettings.SOUND_CARD).isPresent() ? CARD_LOOK_BACK : USRP_LOOK_BACK;
        tail = settings.get(PeiSettings.RX_TAIL);
        tailTimer = new Timer(host.loop());
        audioTimer = new Timer(host.loop());
    }

    /** Absent unless somebody is talking. */
    Optional<Talker> talker() {
        return tailTimer.isRunning() ? Optional.empty() : Optional.ofNullable(talker);
    }

    /** Whether somebody is talking, and has lately been heard to. */
    boolean isBusy() {
        return talker().isPresent() && reception != null;
    }

    /** A new over. The floor is asked for at once, so that an emergency is known even if no audio follows. */
    void open(Talker next) {
        endOver();
        talker = next;
        Reception over = keepReceiving(next);
        long since = host.loop().nanoTime() - lookBack.toNanos();
        early.stream().filter(frame -> frame.nanos() - since >= 0).forEach(frame -> pass(frame.samples(), over));
        early.clear();
    }

    /** The same over, with more known about it. */
    void update(Talker known) {
        talker = known;
        if (reception != null) {
            reception.update(known);
        }
    }

    void closeAfterTail() {
        if (talker().isPresent()) {
            tailTimer.start(tail, this::close);
        }
    }

    /** Closes now, and forgets what it has heard. */
    void close() {
        endOver();
        early.clear();
    }

    void onAudio(short[] frame) {
        short[] samples = gain.apply(frame);
        if (talker != null) {
            pass(samples, keepReceiving(talker));
            return;
        }
        early.add(new Early(host.loop().nanoTime(), samples));
        if (early.size() > MAX_EARLY_FRAMES) {
            early.remove();
        }
    }

    void onInterrupted() {
        if (reception != null && talker().isPresent()) {
            reception.interrupted();
        }
    }

    void onLost(short[] madeUp) {
        if (talker == null) {
            onAudio(madeUp);
        } else {
            keepReceiving(talker).lost();
        }
    }

    private Reception keepReceiving(Talker from) {
        audioTimer.start(AUDIO_LIMIT, () -> {
            host.counter("overs_without_audio").increment();
            host.notice("The radio says that somebody is talking, but no audio arrives. Check the audio link.");
            endReception();
        });
        if (reception == null) {
            host.counter("overs_received").increment();
            reception = host.receive(talkgroup, Codec.PCM, from, FloorFeedback.NONE);
        }
        return reception;
    }

    private void endOver() {
        talker = null;
        tailTimer.stop();
        endReception();
    }

    private void endReception() {
        audioTimer.stop();
        if (reception != null) {
            reception.end();
            reception = null;
        }
    }

    private static void pass(short[] samples, Reception over) {
        byte[] bytes = Pcm.toBytes(samples);
        over.speech(bytes, 0, bytes.length, 0);
    }
}
