package org.crosspatch.web.account;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * Slows guessing. The tightest limit is on one name from one address, so that an attacker cannot easily lock a technician
 * out. A try counts as wrong until it is known to be right, so that tries in parallel gain nothing.
 */
final class LoginThrottle {
    private static final int FREE_PER_PAIR = 5;
    private static final int FREE_PER_ADDRESS = 20;
    private static final int FREE_PER_NAME = 100;
    private static final Duration FIRST_WAIT = Duration.ofSeconds(30);
    private static final int MAX_DOUBLINGS = 5;
    private static final Duration MEMORY = Duration.ofHours(1);

    private final Clock clock;
    private final Map<Limit, Tries> wrong = new LruMap<>(10_000);

    private record Limit(String name, String address, int free) {}

    private record Tries(int count, Instant last) {}

    LoginThrottle(Clock clock) {
        this.clock = clock;
    }

    synchronized void admit(String name, String address) throws ThrottledException {
        Instant now = clock.instant();
        List<Limit> limits = limits(name, address);
        for (Limit limit : limits) {
            Tries tries = tries(limit, now);
            if (tries.count() >= limit.free()) {
                Instant until = tries.last()
                        .plus(FIRST_WAIT.multipliedBy(1L << Math.min(tries.count() - limit.free(), MAX_DOUBLINGS)));
                if (now.isBefore(until)) {
                    throw new ThrottledException(
                            Math.max(1, Duration.between(now, until).toSeconds()));
                }
            }
        }
        limits.forEach(limit -> wrong.put(limit, new Tries(tries(limit, now).count() + 1, now)));
    }

    synchronized void wasRight(String name, String address) {
        for (Limit limit : limits(name, address)) {
            wrong.computeIfPresent(
                    limit,
                    (key, tries) -> key.free() == FREE_PER_PAIR ? null : new Tries(tries.count() - 1, tries.last()));
        }
    }

    private Tries tries(Limit limit, Instant now) {
        Tries tries = wrong.get(limit);
        return tries == null
                        || tries.last().plus(MEMORY).isBefore(now)
                        || tries.last().isAfter(now)
                ? new Tries(0, now)
                : tries;
    }

    private static List<Limit> limits(String name, String address) {
        String key = Secrets.digest(name);
        return List.of(
                new Limit(key, address, FREE_PER_PAIR),
                new Limit("", address, FREE_PER_ADDRESS),
                new Limit(key, "", FREE_PER_NAME));
    }
}
