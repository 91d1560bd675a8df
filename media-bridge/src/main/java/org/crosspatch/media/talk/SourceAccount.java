package org.crosspatch.media.talk;

import org.crosspatch.core.account.Loss;
import org.jspecify.annotations.Nullable;

/** What is missing from one burst as it came. On the burst's loop. */
public final class SourceAccount {
    // Concealment hides less than this. A longer gap takes a syllable with it.
    private static final int MIN_LOST_MILLIS = 100;
    private static final int TOLERATED_PERCENT = 5;
    private static final int LONG_GAP_MILLIS = 200;

    private final int frameMillis;
    private @Nullable Loss fault;
    private long lostFrames;
    private long malformedFrames;
    private long gapFrames;
    private long longestGapFrames;

    SourceAccount(int frameMillis) {
        this.frameMillis = frameMillis;
    }

    /** Speech is missing, however little. The first cause is kept. */
    public void fail(Loss why) {
        if (fault == null) {
            fault = why;
        }
    }

    /** Frames came that cannot be read. They may be reported as lost too. */
    public void malformed(int frames) {
        malformedFrames += frames;
    }

    void lost(long frames) {
        lostFrames += frames;
        gapFrames += frames;
        longestGapFrames = Math.max(longestGapFrames, gapFrames);
    }

    static boolean isMuch(long lostMillis, long lengthMillis) {
        return lostMillis >= MIN_LOST_MILLIS && 100 * lostMillis > TOLERATED_PERCENT * lengthMillis;
    }

    void arrived() {
        gapFrames = 0;
    }

    /** A frame that was taken for lost had only been overtaken. */
    void recovered() {
        lostFrames = Math.max(0, lostFrames - 1);
    }

    @Nullable
    Loss result(long lengthMillis) {
        long lostMillis = Math.max(lostFrames, malformedFrames) * frameMillis;
        boolean much = isMuch(lostMillis, lengthMillis);
        boolean longGap =
                Math.max(Math.min(longestGapFrames, lostFrames), malformedFrames) * frameMillis >= LONG_GAP_MILLIS;
        if (fault != null || !(much || longGap)) {
            return fault;
        }
        return 2 * malformedFrames > lostFrames
                ? new Loss(
                        Loss.Cause.MALFORMED,
                        malformedFrames + " frames of the talker's speech could not be read.",
                        "Check that the codec and its packing are the same at both ends.")
                : new Loss(
                        Loss.Cause.PACKET_LOSS,
                        lostMillis
                                + " ms of the talker's speech was lost, or came too late, on its way to the gateway.",
                        "Check the talker's signal, and the network between it and the gateway.");
    }
}
