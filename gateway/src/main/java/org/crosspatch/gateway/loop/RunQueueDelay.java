package org.crosspatch.gateway.loop;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** How long one thread has waited for a processor while it had work, as Linux counts it. On other systems it is always zero. */
final class RunQueueDelay {
    private static final Path OWN = Path.of("/proc/thread-self/schedstat");

    private final Optional<Path> statistics = ownStatistics();

    /** Measures the thread that creates it. */
    RunQueueDelay() {}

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
