package org.crosspatch.media.talk;

import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.media.Burst;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.jspecify.annotations.Nullable;

/** One burst's life on its media loop: it opens with a {@link TalkPath}, ends, and is dropped. */
public final class MediaBurst {
    private static final long SILENCE_LIMIT_NANOS = Duration.ofSeconds(6).toNanos();
    private static final Duration LATE_PACKET_WAIT = Duration.ofMillis(100);
    private static final long SPEECH_REPORT_NANOS = Duration.ofMillis(240).toNanos();

    private static final Loss BROKE_OFF = new Loss(
            Loss.Cause.NO_SPEECH,
            "Nothing came from the radio for 6 s, and it had not let go.",
            "Check the channel's link, and the radio's signal.");

    private final TalkContext context;
    private final BurstAccount accounts;
    private final boolean fromRadio;
    private final JitterBuffer buffer;
    private final TalkPath path;
    private final @Nullable SrtpPacketBuffer srtp;
    private final BurstListeners listeners;
    private final BurstHandle handle;
    private final Timer endTimer;
    private final Runnable silenceCheck = this::endIfSilent;
    private long heardNanos;
    private long nextReportNanos;

    private MediaBurst(
            TalkContext context,
            Coding coding,
            OptionalInt ssrc,
            @Nullable SrtpFormat srtpFormat,
            Runnable onUnreadable) {
        this.context = context;
        accounts = new BurstAccount(context);
        fromRadio = ssrc.isEmpty();
        path = new TalkPath(context, coding, this::speechDropped);
        buffer = path.hold();
        srtp = srtpFormat == null ? null : new SrtpPacketBuffer(srtpFormat, buffer.capacity(), onUnreadable);
        handle = new BurstHandle(this, context, ssrc);
        listeners = new BurstListeners(path, accounts, srtp, context, handle::reportCut);
        endTimer = new Timer(context.loop());
        heardNanos = context.loop().nanoTime();
        nextReportNanos = heardNanos;
    }

    /** Any thread may start a burst; all else happens on the context's loop. */
    public static MediaBurst fromRadio(TalkContext context, Codec codec) {
        return started(new MediaBurst(context, Coding.of(codec), OptionalInt.empty(), null, () -> {}));
    }

    public static MediaBurst fromLeg(TalkContext context, Coding coding, int ssrc) {
        return started(new MediaBurst(context, coding, OptionalInt.of(ssrc), null, () -> {}));
    }

    /** If it is not readable and is routed to somebody who cannot take its packets, {@code onUnreadable} runs once. */
    public static MediaBurst fromProtectedLeg(
            TalkContext context, SrtpFormat srtpFormat, int ssrc, Runnable onUnreadable) {
        return started(new MediaBurst(
                context, Coding.of(srtpFormat.format()), OptionalInt.of(ssrc), srtpFormat, onUnreadable));
    }

    /** The burst as the core sees it, on the control loop. */
    public Burst handle() {
        return handle;
    }

    /** Where the source puts frames while the burst {@link #isOpen}; it then calls {@link #framesArrived}. */
    public TalkPath path() {
        return path;
    }

    public boolean isOpen() {
        return !buffer.isEnded();
    }

    /** Whether the core has given it listeners, and so takes it for the speech of whoever has the floor. */
    public boolean isRouted() {
        return listeners.isRouted();
    }

    /** Whether it is only waiting for late packets. */
    public boolean isFinishing() {
        return buffer.isFinishing();
    }

    /** Keeps a protected burst's packet, once its frames are stored, and before {@link #framesArrived}. */
    public void keep(SrtpPacket packet) {
        if (srtp != null) {
            long endMillis = buffer.millisAt(srtp.srtpFormat().readable() ? buffer.end() : srtp.end() + 1);
            srtp.add(packet, context.loop().nanoTime(), buffer.startMillis(), endMillis);
        }
    }

    public void framesArrived() {
        buffer.meter().arrived(buffer.positionAt(endMillis()));
        heardNanos = context.loop().nanoTime();
        if (heardNanos - nextReportNanos >= 0) {
            // All bursts report at about the same time, so that the control loop is woken less often.
            nextReportNanos = heardNanos - Math.floorMod(heardNanos, SPEECH_REPORT_NANOS) + SPEECH_REPORT_NANOS;
            handle.reportSpeech();
        }
        listeners.wake();
    }

    public void talkerChanged(Talker talker) {
        if (isOpen()) {
            handle.reportTalker(talker);
        }
    }

    /** No more frames will come; those that are held can still be played. */
    public void end() {
        if (isOpen()) {
            buffer.markEnded();
            endTimer.stop();
            handle.reportEnded();
            listeners.wake();
        }
    }

    /** Speech is missing from it for this reason, whether or not it has ended. */
    public void failAtSource(Loss why) {
        buffer.source().fail(why);
    }

    void route(List<Burst.Listener> to, Runnable whenPlayed) {
        listeners.route(to, whenPlayed);
    }

    void finish() {
        if (isOpen() && !isFinishing()) {
            buffer.markFinishing();
            endTimer.start(LATE_PACKET_WAIT, this::end);
        }
    }

    void drop(Consumer<Burst.Outcome> whenDropped) {
        buffer.meter().lost(listeners.unheardFrames());
        buffer.meter().finish();
        listeners.abortAll();
        end();
        path.close();
        long startMillis = buffer.startMillis();
        accounts.collect(
                startMillis,
                endMillis(),
                buffer.codec().frameMillis(),
                buffer.source().result(endMillis() - startMillis),
                whenDropped);
    }

    /** Of a burst that cannot be read, each packet counts as one frame. */
    private long endMillis() {
        return srtp == null || srtp.srtpFormat().readable() ? buffer.soundEndMillis() : buffer.millisAt(srtp.end());
    }

    private static MediaBurst started(MediaBurst burst) {
        burst.context.loop().execute(burst.silenceCheck);
        return burst;
    }

    private void endIfSilent() {
        long limitNanos = heardNanos + SILENCE_LIMIT_NANOS;
        if (context.loop().nanoTime() - limitNanos >= 0) {
            if (fromRadio && isOpen()) {
                failAtSource(BROKE_OFF);
            }
            end();
        } else if (isOpen() && !isFinishing()) {
            endTimer.startUntil(limitNanos, silenceCheck);
        }
    }

    private void speechDropped(long position) {
        if (listeners.awaits(buffer.millisAt(position))) {
            context.counters().overflowed().increment();
            buffer.meter().lost(1);
        }
    }
}
