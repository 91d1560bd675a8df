package org.crosspatch.media.talk;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One listener's place in a burst. */
final class PlayoutCursor {
    /** The place of a listener who starts with the oldest frame, whichever that will be. */
    static final long OLDEST = Long.MIN_VALUE;

    /** Skipped frames are encoded too, so this bounds the work of one step. */
    private static final int MAX_SKIPS = 25;

    private final JitterBuffer store;
    private final EncodedStreams renditions;
    private final TalkContext path;
    private final CatchUp catchUp;
    private @Nullable EncodedStream rendition;
    private long millis;
    private int marginMillis;
    private int jitterMillis;

    PlayoutCursor(JitterBuffer store, EncodedStreams renditions, TalkContext path, long millis) {
        this.store = store;
        this.renditions = renditions;
        this.path = path;
        this.catchUp = new CatchUp(store, renditions);
        this.millis = millis;
    }

    /** Everything before this moment has been played or skipped. */
    long millis() {
        return millis;
    }

    boolean hasNothingLeft() {
        return store.isEnded() && storedMillis() >= store.soundEndMillis();
    }

    /** How long it should yet wait before its first frame; empty if that frame has not come. */
    Optional<Duration> timeToStart(Coding coding) {
        long position = store.positionAt(storedMillis());
        long heldMillis = store.millisAt(store.end() - position);
        int margin = marginMillis(coding);
        if (store.isEnded() || heldMillis >= margin + store.packetMillis()) {
            return Optional.of(Duration.ZERO);
        }
        return heldMillis <= 0
                ? Optional.empty()
                : Optional.of(Duration.ofMillis(Math.max(0, margin - store.waitedMillis(position))));
    }

    /** Moves past any silence that can be spared, and says whether the burst goes on from there. */
    boolean seek(Coding coding, long owedMillis) {
        EncodedStream reading = reading(coding);
        for (int skips = 0;
                skips < MAX_SKIPS && !isPastEnd(reading) && catchUp.skips(reading, millis, marginMillis, owedMillis);
                skips++) {
            millis += reading.frameMillis();
            path.counters().skipped().increment();
        }
        return !isPastEnd(reading);
    }

    /** The next frame, after {@link #seek}; null if all is played and the burst only waits for stragglers, or to let a beat pass. */
    @Nullable
    CodecFrame next(Coding coding) {
        EncodedStream reading = reading(coding);
        if ((store.isFinishing() && millis >= reading.endMillis()) || fallsBack(reading.frameMillis())) {
            return null;
        }
        CodecFrame frame = reading.frameAt(millis);
        measure(store.positionAt(millis));
        millis += reading.frameMillis();
        return frame;
    }

    /** Lets go of its rendition, for good or because the listener's coding has changed. */
    void release() {
        if (rendition != null) {
            renditions.release(rendition);
            rendition = null;
        }
    }

    /** The jitter time has grown. A listener who is not that far behind already lets a beat pass. */
    private boolean fallsBack(int frameMillis) {
        if (jitterMillis >= store.jitterMillis() || store.isEnded()) {
            return false;
        }
        jitterMillis += frameMillis;
        marginMillis += frameMillis;
        return !store.hasSlack(millis, marginMillis);
    }

    private void measure(long position) {
        if (position < store.oldest() || position >= store.end()) {
            return;
        }
        BurstMeter meter = store.meter();
        meter.sent(store.waitedMillis(position));
        if (meter.level().isWatched()) {
            meter.level().show(renditions.decoded().decodedLevelAt(position));
        }
    }

    private boolean isPastEnd(EncodedStream reading) {
        return store.isEnded() && millis >= reading.endMillis();
    }

    private EncodedStream reading(Coding coding) {
        if (rendition == null || !rendition.reaches(millis)) {
            release();
            long from = storedMillis();
            rendition = renditions.acquire(coding, from);
            millis = rendition.frameStart(from);
            marginMillis = marginMillis(coding);
            jitterMillis = store.jitterMillis();
        }
        return rendition;
    }

    private long storedMillis() {
        return Math.max(millis, store.millisAt(store.oldest()));
    }

    /** The jitter time, and the wait for the rest of a frame that straddles two of the talker's. */
    private int marginMillis(Coding coding) {
        int frameMillis = coding.codec().frameMillis();
        BigInteger common = BigInteger.valueOf(frameMillis)
                .gcd(BigInteger.valueOf(store.codec().frameMillis()));
        return store.jitterMillis() + frameMillis - common.intValue();
    }
}
