package org.crosspatch.media.talk;

import java.time.Duration;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.media.Burst;
import org.jspecify.annotations.Nullable;

/**
 * What one outlet sent of one burst, over all its turns. On the outlet's loop. Only what the outlet reports as sent
 * counts, so a frame that is dropped anywhere on the way shows as missed.
 */
final class OutletAccount {
    private final Spans sent = new Spans();
    private @Nullable Loss firstLoss;
    private @Nullable Loss queuedBecause;
    private long lostOnTheWayMillis;
    private boolean missing;
    private boolean lastIsDoubtful;

    void sent(long fromMillis, long toMillis) {
        sent.add(fromMillis, toMillis);
        missing = false;
        lastIsDoubtful = false;
    }

    /** The silence after the last frame was left out. It counts as that frame does. */
    void skipped(long fromMillis, long toMillis) {
        if (!missing) {
            sent.add(fromMillis, toMillis);
        }
    }

    void missed(Loss why) {
        missing = true;
        blame(why);
    }

    void interrupted(Loss why) {
        lastIsDoubtful = true;
        missed(why);
    }

    void lostOnTheWay(long millis) {
        lostOnTheWayMillis += millis;
    }

    void queued(Loss why) {
        queuedBecause = why;
    }

    /** Speech left the hold buffer before the outlet had taken it. */
    void overflowed(Duration holdTime) {
        blame(
                queuedBecause != null
                        ? queuedBecause
                        : new Loss(
                                Loss.Cause.HELD_TOO_LONG,
                                "The listener was not ready within the hold time of " + holdTime.toSeconds() + " s.",
                                "Find what makes it slow to answer or key up, or raise the hold time."));
    }

    /** The result, for a burst that reached from one moment to another. */
    Burst.Sent result(long startMillis, long endMillis, int frameMillis) {
        long heard = sent.millisWithin(startMillis, endMillis);
        if (lastIsDoubtful && sent.reaches(endMillis)) {
            // How much a driver still had in its buffer is not known, so it counts as the least.
            heard = Math.max(0, heard - frameMillis);
        }
        if (SourceAccount.isMuch(lostOnTheWayMillis, endMillis - startMillis)) {
            heard = Math.max(0, heard - lostOnTheWayMillis);
            blame(new Loss(
                    Loss.Cause.PACKET_LOSS,
                    "The far end reports that " + lostOnTheWayMillis
                            + " ms of the speech was lost on its way from the gateway.",
                    "Check the network between the gateway and that system, and the listener's signal."));
        }
        return new Burst.Sent(Duration.ofMillis(heard), heard == endMillis - startMillis ? null : firstLoss);
    }

    private void blame(Loss why) {
        if (firstLoss == null) {
            firstLoss = why;
        }
    }
}
