package org.crosspatch.media.talk;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One listener's place in a burst. */
final class PlayoutCursor {
    /** The place of a listener who starts with the oldest frame, whichever that will be. */
    static final long OLDEST = Long.MIN_VALUE;

    /** Skipped frames are encoded too, so this bounds the work of one step. */
    private static final int MAX_SKIPS = 25;

    private final JitterBuffer buffer;
    private final EncodedStreams streams;
    private final Supplier<DecodedSpeech> decoded;
    private final TalkCounters counters;
    private final CatchUp catchUp;

    /** What had left the hold buffer before the listener came was never its due. */
    private final long dueFromMillis;

    private @Nullable EncodedStream stream;
    private long unreportedMillis;
    private boolean overflowed;
    private long millis;
    private int marginMillis;
    private int jitterMillis;

    PlayoutCursor(
            JitterBuffer buffer,
            EncodedStreams streams,
            Supplier<DecodedSpeech> decoded,
            CatchUp catchUp,
            TalkCounters counters,
            long millis) {
        this.buffer = buffer;
        this.streams = streams;
        this.decoded = decoded;
        this.counters = counters;
        this.catchUp = catchUp;
        this.millis = millis;
        unreportedMillis = millis;
        dueFromMillis = storedMillis();
    }

    /** Where the part begins that has been played or skipped since this was last asked. It ends at {@link #millis}. */
    long takePassedFrom() {
        long from = unreportedMillis;
        unreportedMillis = millis;
        return from;
    }

    /** Whether speech has left the hold buffer before this listener had it. */
    boolean hasOverflowed() {
        return overflowed || (needsStream() && storedMillis() > Math.max(millis, dueFromMillis));
    }

    /** Everything before this moment has been played or skipped. */
    long millis() {
        return millis;
    }

    boolean hasNothingLeft() {
        return buffer.isEnded() && storedMillis() >= buffer.soundEndMillis();
    }

    /** How long it should yet wait before its first frame; empty if that frame has not come. */
    Optional<Duration> timeToStart(Coding coding) {
        long position = buffer.positionAt(storedMillis());
        long heldMillis = buffer.millisAt(buffer.end() - position);
        int margin = marginMillis(coding);
        if (buffer.isEnded() || heldMillis >= margin + buffer.packetMillis()) {
            return Optional.of(Duration.ZERO);
        }
        return heldMillis <= 0
                ? Optional.empty()
                : Optional.of(Duration.ofMillis(Math.max(0, margin - buffer.waitedMillis(position))));
    }

    /** Moves past any silence that may be skipped, and says whether the burst goes on from there. */
    boolean seek(Coding coding, long clockLateMillis) {
        EncodedStream current = streamFor(coding);
        for (int skips = 0;
                skips < MAX_SKIPS
                        && !isPastEnd(current)
                        && catchUp.skips(current, millis, marginMillis, clockLateMillis);
                skips++) {
            millis += current.frameMillis();
            counters.skipped().increment();
        }
        return !isPastEnd(current);
    }

    /** The next frame, after {@link #seek}; null if all is played and the burst only waits for late packets, or if this tick is left out. */
    @Nullable
    CodecFrame next(Coding coding) {
        EncodedStream current = streamFor(coding);
        if ((buffer.isFinishing() && millis >= current.endMillis()) || waitsForJitter(current.frameMillis())) {
            return null;
        }
        CodecFrame frame = current.frameAt(millis);
        measure(buffer.positionAt(millis));
        millis += current.frameMillis();
        return frame;
    }

    /** Releases its stream, at the end or because the listener's coding has changed. */
    void release() {
        if (stream != null) {
            streams.release(stream);
            stream = null;
        }
    }

    /** The jitter time has grown. A listener who is not that far behind already leaves out one tick. */
    private boolean waitsForJitter(int frameMillis) {
        if (jitterMillis >= buffer.jitterMillis() || buffer.isEnded()) {
            return false;
        }
        jitterMillis += frameMillis;
        marginMillis += frameMillis;
        return !buffer.hasSlack(millis, marginMillis);
    }

    private void measure(long position) {
        if (position < buffer.oldest() || position >= buffer.end()) {
            return;
        }
        BurstMeter meter = buffer.meter();
        meter.sent(buffer.waitedMillis(position));
        if (meter.level().isWatched()) {
            meter.level().show(decoded.get().decodedLevelAt(position));
        }
    }

    private boolean isPastEnd(EncodedStream current) {
        return buffer.isEnded() && millis >= current.endMillis();
    }

    private EncodedStream streamFor(Coding coding) {
        if (needsStream()) {
            overflowed = hasOverflowed();
            release();
            long from = storedMillis();
            stream = streams.acquire(coding, from);
            long start = stream.frameStart(from);
            unreportedMillis = start > millis ? start : Math.min(start, unreportedMillis);
            millis = start;
            marginMillis = marginMillis(coding);
            jitterMillis = buffer.jitterMillis();
        }
        return Objects.requireNonNull(stream);
    }

    private boolean needsStream() {
        return stream == null || !stream.reaches(millis);
    }

    private long storedMillis() {
        return Math.max(millis, buffer.millisAt(buffer.oldest()));
    }

    /** The jitter time, and the wait for the rest of a frame that straddles two of the talker's. */
    private int marginMillis(Coding coding) {
        int frameMillis = coding.codec().frameMillis();
        BigInteger common = BigInteger.valueOf(frameMillis)
                .gcd(BigInteger.valueOf(buffer.codec().frameMillis()));
        return buffer.jitterMillis() + frameMillis - common.intValue();
    }
}
