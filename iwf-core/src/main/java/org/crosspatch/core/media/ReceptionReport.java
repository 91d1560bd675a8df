package org.crosspatch.core.media;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the far end of a leg has reported, in RTCP, of the speech that the gateway sent it.
 *
 * @param packets how many its reports cover
 * @param lostPackets how many of those it says it missed
 * @param jitter the highest that it reported
 * @param roundTrip the longest; absent until it has answered a sender report
 */
public record ReceptionReport(
        long packets,
        long lostPackets,
        Duration jitter,
        @Nullable Duration roundTrip) {}
