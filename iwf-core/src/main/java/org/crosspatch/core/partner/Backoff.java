package org.crosspatch.core.partner;

import java.time.Duration;
import java.util.Optional;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.time.Loop;
import org.jspecify.annotations.Nullable;

/** When to try one peer again. The pauses double, up to a limit that depends on the failure. */
public final class Backoff {
    private static final Duration FIRST_SHORT = Duration.ofMillis(500);

    /** So a peer is caught up within five seconds of the end of a fault. */
    private static final Duration LONGEST_SHORT = Duration.ofSeconds(3);

    private static final Duration FIRST_LONG = Duration.ofSeconds(5);
    private static final Duration LONGEST_LONG = Duration.ofMinutes(1);
    private static final int MAX_DOUBLINGS = 8;

    private final Loop loop;
    private @Nullable PeerFailure failure;
    private int failures;
    private long dueNanos;

    public Backoff(Loop loop) {
        this.loop = loop;
    }

    public void onFailure(PeerFailure latest) {
        // A request that timed out has been repeated for half a minute, which is pause enough.
        boolean timedOut = latest.status() == 408 && latest.loss().cause() == Loss.Cause.SYSTEM_UNREACHABLE;
        failures = failure != null && failure.retry() == latest.retry() && !timedOut ? failures + 1 : 0;
        failure = latest;
        long pause = (latest.isPassing() ? FIRST_SHORT : FIRST_LONG).toNanos() << Math.min(failures, MAX_DOUBLINGS);
        dueNanos = loop.nanoTime() + Math.min(pause, (latest.isPassing() ? LONGEST_SHORT : LONGEST_LONG).toNanos());
    }

    public Optional<PeerFailure> failure() {
        return Optional.ofNullable(failure);
    }

    /** Ends the pause after a passing fault, or for an emergency after any failure. */
    public void skipPause(boolean emergency) {
        if (failure != null && (emergency || failure.isPassing())) {
            dueNanos = loop.nanoTime();
        }
    }

    /** What is left of the pause; zero if it is time to try. */
    public Duration remaining() {
        return failure == null ? Duration.ZERO : Duration.ofNanos(Math.max(0, dueNanos - loop.nanoTime()));
    }
}
