package org.crosspatch.gateway.loop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** How long one thread has waited for a processor while it had work, as Linux counts it. Elsewhere that is always nothing. */
final class RunQueue {
    private static final Path OWN = Path.of("/proc/thread-self/schedstat");

    private final Optional<Path> statistics = ownStatistics();

    /** It is about the thread that creates it. */
    RunQueue() {}

    /** Any thread may ask. */
    long waitedNanos() {
        try {
            return statistics.isEmpty()
                    ? 0
                    : Long.parseLong(Files.readString(statistics.get()).split(" ", -1)[1]);
        } catch (IOException e) {
            return 0; // The thread has ended.
        }
    }

    private static Optional<Path> ownStatistics() {
        try {
            return Optional.of(OWN.toRealPath());
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
