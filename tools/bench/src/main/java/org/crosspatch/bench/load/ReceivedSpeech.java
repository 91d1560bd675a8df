package org.crosspatch.bench.load;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.speech.Codec;

/** Decoded speech with the time at which each part of it came. */
final class ReceivedSpeech {
    /** Speech that takes longer than this counts as not heard. */
    static final Duration LONGEST_DELAY = Duration.ofSeconds(1);

    /** Through two vocoders, a word is more like itself than this; it is seldom so like another. */
    private static final double LEAST_LIKENESS = 0.85;

    private final LoudnessEnvelope contour;
    private final long[] arrivalNanos;
    private final int stepsInFrame;

    ReceivedSpeech(LoudnessEnvelope contour, long[] arrivalNanos, Codec codec) {
        this.contour = contour;
        this.arrivalNanos = arrivalNanos;
        this.stepsInFrame = codec.frameMillis() / LoudnessEnvelope.STEP_MILLIS;
    }

    /** How long after it was spoken a word of the passage is heard, in nanoseconds; empty if it is not. */
    OptionalLong delayOf(ReferenceSpeech passage, int word, long spokenNanos) {
        OptionalLong delay = OptionalLong.empty();
        double best = LEAST_LIKENESS;
        for (int step = 0; step + ReferenceSpeech.WORD_STEPS <= contour.steps(); step++) {
            long candidate = playedNanos(step) - spokenNanos;
            if (candidate >= 0 && candidate <= LONGEST_DELAY.toNanos()) {
                double likeness = contour.likeness(step, passage.contour(), word, ReferenceSpeech.WORD_STEPS);
                if (likeness > best) {
                    best = likeness;
                    delay = OptionalLong.of(candidate);
                }
            }
        }
        return delay;
    }

    private long playedNanos(int step) {
        return arrivalNanos[step / stepsInFrame]
                + TimeUnit.MILLISECONDS.toNanos((long) (step % stepsInFrame) * LoudnessEnvelope.STEP_MILLIS);
    }
}
