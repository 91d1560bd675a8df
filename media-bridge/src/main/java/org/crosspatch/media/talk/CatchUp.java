package org.crosspatch.media.talk;

import java.util.function.Supplier;
import org.crosspatch.media.net.Tick;

/** Decides which frames one listener can do without, so as to win back delay. Only silence is ever left out. */
final class CatchUp {
    /** Delay up to this fraction of the jitter time is left alone, since the network's delay varies by as much. */
    private static final int TOLERATED_SHARE = 3;

    /** Passthrough frames are decoded only to find pauses, which a small delay does not justify. */
    private static final int TOLERATED_PASSTHROUGH_MILLIS = 400;

    /** The start of a pause always stays: it separates the words, and holds any soft ending. */
    private static final int KEPT_PAUSE_MILLIS = 200;

    /** So does its end, which holds any soft onset. */
    private static final int GUARD_MILLIS = 120;

    /** Close to live speech, less of what follows has arrived. */
    private static final int MIN_GUARD_MILLIS = 40;

    private final JitterBuffer buffer;
    private final Supplier<DecodedSpeech> decoded;
    private boolean behind;

    CatchUp(JitterBuffer buffer, Supplier<DecodedSpeech> decoded) {
        this.buffer = buffer;
        this.decoded = decoded;
    }

    /**
     * @param marginMillis the delay that must remain
     * @param clockLateMillis how late the listener's clock is, which it recovers by itself
     */
    boolean skips(EncodedStream stream, long millis, int marginMillis, long clockLateMillis) {
        long needed = marginMillis + clockLateMillis;
        // A frame may have come up to a tick before it was read.
        if (!buffer.hasSlack(millis, needed + stream.frameMillis() - Tick.MILLIS)) {
            behind = false;
            return false;
        }
        boolean passthrough = stream instanceof PassthroughStream;
        int tolerated = passthrough ? TOLERATED_PASSTHROUGH_MILLIS : marginMillis / TOLERATED_SHARE;
        behind = behind || buffer.hasSlack(millis, needed + tolerated + 1);
        return (behind || !passthrough) && isSkippable(millis, millis + stream.frameMillis());
    }

    private boolean isSkippable(long fromMillis, long toMillis) {
        if (!buffer.isEnded() && toMillis + MIN_GUARD_MILLIS > buffer.millisAt(buffer.end())) {
            return false;
        }
        // A listener who is not far behind loses only the silence before the first word.
        long first = behind ? buffer.positionAt(fromMillis - KEPT_PAUSE_MILLIS) : Long.MIN_VALUE;
        if (first < buffer.oldest() && !buffer.isWhole()) {
            return false;
        }
        DecodedSpeech speech = decoded.get();
        long last = Math.min(buffer.positionAt(toMillis + GUARD_MILLIS - 1), buffer.end() - 1);
        if (speech.readAhead() <= last) {
            return false;
        }
        double quiet = speech.levels().silenceThreshold();
        for (long position = Math.max(first, buffer.oldest()); position <= last; position++) {
            if (speech.levels().at(position) > quiet) {
                return false;
            }
        }
        return true;
    }
}
