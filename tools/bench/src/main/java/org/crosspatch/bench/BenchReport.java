package org.crosspatch.bench;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.crosspatch.bench.load.CallProbe;
import org.crosspatch.bench.load.LoadGenerator;
import org.jspecify.annotations.Nullable;

/**
 * What a run showed. Its JSON form is a promise to users' scripts.
 *
 * @param stolenPercent CPU steal: the share of the processors' time that a virtual machine's host gave to others
 * @param pathsTurnedAway those refused as overload, with Retry-After
 * @param calls null if none were made beside the paths
 */
public record BenchReport(
        Workload workload,
        int processors,
        double stolenPercent,
        double readySeconds,
        FirstCall firstCall,
        int pathsTurnedAway,
        LoadGenerator.Result speech,
        Frames frames,
        CallProbe.@Nullable Result calls,
        boolean emergencyAdmitted,
        long peakResidentMegabytes) {
    /** A frame that is later than this is late. */
    public static final int LATE_MILLIS = 20;

    private static final double MOST_LATE = 0.001;

    /** A few words are too even to be found again. */
    private static final double MOST_WORDS_MISSING = 0.05;

    /** The call that was made alone, as soon as the gateway was ready. */
    public record FirstCall(double inviteToOkMillis, LoadGenerator.Result speech) {}

    /**
     * The gateway's own counts.
     *
     * @param concealed those that it made up, because the talker's had not come in time
     */
    public record Frames(long decoded, long encoded, long concealed) {}

    /** Whether the calls that were admitted were on time and whole. */
    @JsonProperty
    public boolean clean() {
        long heard = speech.lateness().count();
        return heard > 0
                && speech.lateness().over(LATE_MILLIS) < heard * MOST_LATE
                && frames.concealed() < heard * MOST_LATE
                && speech.wordsMissing() <= speech.delay().count() * MOST_WORDS_MISSING;
    }

    @JsonProperty
    public boolean carried() {
        return pathsTurnedAway == 0 && clean();
    }
}
