package org.crosspatch.bench.load;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.speech.Codec;

/** Decoded speech with the time at which each part of it came. */
final class ReceivedSpeech {
    /** Speech that takes longer than this counts as not heard. */
    static final Duration LONGEST_DELAY = Duration.ofSeconds(1);

    /** Through two vocoders, a word correlates with itself better than this, and seldom so well with another. */
    private static final double MIN_CORRELATION = 0.85;

    private final LoudnessEnvelope envelope;
    private final long[] arrivalNanos;
    private final int stepsInFrame;

    ReceivedSpeech(LoudnessEnvelope envelope, long[] arrivalNanos, Codec codec) {
        this.envelope = envelope;
        this.arrivalNanos = arrivalNanos;
        this.stepsInFrame = codec.frameMillis() / LoudnessEnvelope.STEP_MILLIS;
    }

    /** How long after it was spoken a word of the reference is heard, in nanoseconds; empty if it is not. */
    OptionalLong delayOf(ReferenceSpeech reference, int word, long spokenNanos) {
        OptionalLong delay = OptionalLong.empty();
        double best = MIN_CORRELATION;
        for (int step = 0; step + ReferenceSpeech.WORD_STEPS <= envelope.steps(); step++) {
            long candidate = playedNanos(step) - spokenNanos;
            if (candidate >= 0 && candidate <= LONGEST_DELAY.toNanos()) {
                double correlation = envelope.correlation(step, reference.envelope(), word, ReferenceSpeech.WORD_STEPS);
                if (correlation > best) {
                    best = correlation;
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
