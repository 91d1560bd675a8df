package org.crosspatch.media.talk;

import org.crosspatch.media.net.Tick;

/** Decides which frames one listener can do without, so as to win back delay. Only silence is ever left out. */
final class CatchUp {
    /** Delay up to the jitter time over this is left alone: where that is set long, the network's delay wanders as much. */
    private static final int TOLERATED_SHARE = 3;

    /** Untouched frames are decoded only to find pauses, which a small delay does not justify. */
    private static final int TOLERATED_UNTOUCHED_MILLIS = 400;

    /** The start of a pause always stays: it parts the words, and holds any soft ending. */
    private static final int KEPT_PAUSE_MILLIS = 200;

    /** So does its end, which holds any soft onset. */
    private static final int GUARD_MILLIS = 120;

    /** Close to live speech, less of what follows has arrived. */
    private static final int LEAST_GUARD_MILLIS = 40;

    private final JitterBuffer store;
    private final EncodedStreams renditions;
    private boolean behind;

    CatchUp(JitterBuffer store, EncodedStreams renditions) {
        this.store = store;
        this.renditions = renditions;
    }

    /**
     * @param marginMillis the delay that must remain
     * @param owedMillis how late the listener's clock is, which it makes good by itself
     */
    boolean skips(EncodedStream rendition, long millis, int marginMillis, long owedMillis) {
        long needed = marginMillis + owedMillis;
        // A frame may have come up to a tick before it was read.
        if (!store.hasSlack(millis, needed + rendition.frameMillis() - Tick.MILLIS)) {
            behind = false;
            return false;
        }
        boolean untouched = rendition instanceof PassthroughStream;
        int tolerated = untouched ? TOLERATED_UNTOUCHED_MILLIS : marginMillis / TOLERATED_SHARE;
        behind = behind || store.hasSlack(millis, needed + tolerated + 1);
        return (behind || !untouched) && isSpare(millis, millis + rendition.frameMillis());
    }

    private boolean isSpare(long fromMillis, long toMillis) {
        if (!store.isEnded() && toMillis + LEAST_GUARD_MILLIS > store.millisAt(store.end())) {
            return false;
        }
        // A listener who is not far behind loses only the silence before the first word.
        long first = behind ? store.positionAt(fromMillis - KEPT_PAUSE_MILLIS) : Long.MIN_VALUE;
        if (first < store.oldest() && !store.isWhole()) {
            return false;
        }
        DecodedSpeech speech = renditions.decoded();
        long last = Math.min(store.positionAt(toMillis + GUARD_MILLIS - 1), store.end() - 1);
        if (speech.readAhead() <= last) {
            return false;
        }
        double quiet = speech.quietDbfs();
        for (long position = Math.max(first, store.oldest()); position <= last; position++) {
            if (speech.levelAt(position) > quiet) {
                return false;
            }
        }
        return true;
    }
}
