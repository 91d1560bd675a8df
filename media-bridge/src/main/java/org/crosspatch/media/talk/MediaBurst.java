package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/**
 * One burst's way through the gateway, on its group's loop. The source puts frames into the first stage, and each
 * listener's clock pulls them through the rest:
 *
 * <ol>
 *   <li>{@link JitterBuffer} orders and holds the talker's frames;
 *   <li>{@link DecodedSpeech} decodes each once, if anybody needs samples or levels;
 *   <li>a {@link EncodedStream} for each coding resamples, regroups and encodes once, or passes the frames on untouched;
 *   <li>a {@link PlayoutCursor} for each listener reads a rendition, and {@link CatchUp} moves it across pauses;
 *   <li>{@link Playout} sends the frames to that listener's {@link OutgoingOver}, at the {@link Pacer}'s beat.
 * </ol>
 *
 * <p>A protected burst also keeps its packets in a {@link SrtpPacketBuffer}, from which a {@link SrtpRelay} sends them to each
 * protected leg in place of all that.
 */
public final class MediaBurst {
    private static final long SILENCE_LIMIT_NANOS = Duration.ofSeconds(6).toNanos();
    private static final Duration STRAGGLER_TIME = Duration.ofMillis(100);
    private static final long SPEECH_REPORT_NANOS = Duration.ofMillis(240).toNanos();

    private final TalkContext path;
    private final JitterBuffer store;
    private final EncodedStreams renditions;
    private final @Nullable SrtpPacketBuffer sealed;
    private final BurstListeners audience;
    private final BurstHandle handle;
    private final Timer endTimer;
    private final Runnable silenceCheck = this::endIfSilent;
    private long heardNanos;
    private long nextReportNanos;

    private MediaBurst(
            TalkContext path, Coding coding, OptionalInt ssrc, @Nullable SrtpFormat form, Runnable onUnreadable) {
        this.path = path;
        store = new JitterBuffer(coding.codec(), path, this::speechDropped);
        renditions = new EncodedStreams(store, coding, path.counters());
        sealed = form == null ? null : new SrtpPacketBuffer(form, store.capacity(), onUnreadable);
        handle = new BurstHandle(this, path, ssrc);
        audience = new BurstListeners(store, renditions, sealed, path, handle::reportCut);
        endTimer = new Timer(path.loop());
        heardNanos = path.loop().nanoTime();
        nextReportNanos = heardNanos;
    }

    /** Any thread may start a burst; all else happens on the path's loop. */
    public static MediaBurst fromRadio(TalkContext path, Codec codec) {
        return started(new MediaBurst(path, Coding.of(codec), OptionalInt.empty(), null, () -> {}));
    }

    public static MediaBurst fromLeg(TalkContext path, Coding coding, int ssrc) {
        return started(new MediaBurst(path, coding, OptionalInt.of(ssrc), null, () -> {}));
    }

    /** If it is not readable and is routed to somebody who cannot take its packets, {@code onUnreadable} runs once. */
    public static MediaBurst fromProtectedLeg(TalkContext path, SrtpFormat form, int ssrc, Runnable onUnreadable) {
        return started(new MediaBurst(path, Coding.of(form.format()), OptionalInt.of(ssrc), form, onUnreadable));
    }

    /** The burst as the core sees it, on the control loop. */
    public Burst handle() {
        return handle;
    }

    /** Where the source puts frames while the burst {@link #isOpen}; it then calls {@link #framesArrived}. */
    public JitterBuffer store() {
        return store;
    }

    public boolean isOpen() {
        return !store.isEnded();
    }

    /** Whether it is only waiting for stragglers. */
    public boolean isFinishing() {
        return store.isFinishing();
    }

    /** Keeps a protected burst's packet, once its frames are stored, and before {@link #framesArrived}. */
    public void keep(SrtpPacket packet) {
        if (sealed != null) {
            long endMillis = store.millisAt(sealed.form().readable() ? store.end() : sealed.end() + 1);
            sealed.add(new SrtpPacketBuffer.Entry(packet, path.loop().nanoTime(), endMillis));
        }
    }

    public void framesArrived() {
        // Of a burst that cannot be read, each packet counts as one frame.
        store.meter()
                .arrived(
                        sealed == null || sealed.form().readable()
                                ? store.positionAt(store.soundEndMillis())
                                : sealed.end());
        heardNanos = path.loop().nanoTime();
        if (heardNanos - nextReportNanos >= 0) {
            // All bursts report at about the same time, so that the control loop is woken less often.
            nextReportNanos = heardNanos - Math.floorMod(heardNanos, SPEECH_REPORT_NANOS) + SPEECH_REPORT_NANOS;
            handle.reportSpeech();
        }
        audience.wake();
    }

    public void talkerChanged(Talker talker) {
        if (isOpen()) {
            handle.reportTalker(talker);
        }
    }

    /** No more frames will come; those that are held can still be played. */
    public void end() {
        if (isOpen()) {
            store.markEnded();
            endTimer.stop();
            handle.reportEnded();
            audience.wake();
        }
    }

    void route(Talker talker, List<Burst.Listener> listeners, Runnable whenPlayed) {
        audience.route(talker, listeners, whenPlayed);
    }

    void finish() {
        if (isOpen() && !isFinishing()) {
            store.markFinishing();
            endTimer.start(STRAGGLER_TIME, this::end);
        }
    }

    void drop() {
        if (!store.meter().isFinished()) {
            store.meter().lost(audience.unheardFrames());
            store.meter().finish();
        }
        audience.dismiss();
        end();
        renditions.close();
    }

    private static MediaBurst started(MediaBurst burst) {
        burst.path.loop().execute(burst.silenceCheck);
        return burst;
    }

    private void endIfSilent() {
        long limitNanos = heardNanos + SILENCE_LIMIT_NANOS;
        if (path.loop().nanoTime() - limitNanos >= 0) {
            end();
        } else if (isOpen() && !isFinishing()) {
            endTimer.startUntil(limitNanos, silenceCheck);
        }
    }

    private void speechDropped(long position) {
        if (audience.awaits(store.millisAt(position))) {
            path.counters().overflowed().increment();
            store.meter().lost(1);
        }
    }
}
