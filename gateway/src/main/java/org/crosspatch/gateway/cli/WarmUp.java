package org.crosspatch.gateway.cli;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.media.Protection;
import org.crosspatch.gateway.demo.Rehearsal;
import org.crosspatch.media.codec.Codecs;

/** Has Java load and compile the path of a call, on a thread of its own, while the configuration is being read. */
final class WarmUp implements AutoCloseable {
    /** A rehearsal that is stuck, as behind a firewall on loopback, must not keep the gateway from starting. */
    private static final Duration LIMIT = Duration.ofSeconds(20);

    private final ExecutorService thread = Executors.newSingleThreadExecutor(task -> new Thread(task, "warm-up"));
    private final boolean rehearses;

    /** @param rehearses false to warm only the codecs */
    WarmUp(boolean rehearses) {
        this.rehearses = rehearses;
        if (rehearses) {
            thread.execute(() -> Rehearsal.run(false));
        }
    }

    /** Adds what only this configuration needs. It throws if a codec's library is missing. */
    void completeFor(Configuration configuration) {
        boolean secure = configuration.usesTls()
                || configuration.core().systems().stream()
                        .anyMatch(system -> !system.protection().equals(Protection.NONE));
        if (rehearses && secure) {
            thread.execute(() -> Rehearsal.run(true));
        }
        Codecs.warmUp();
    }

    /** Waits for its end. */
    @Override
    public void close() {
        thread.shutdown();
        if (!awaitEnd()) {
            thread.shutdownNow();
            awaitEnd();
        }
    }

    private boolean awaitEnd() {
        try {
            return thread.awaitTermination(LIMIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
