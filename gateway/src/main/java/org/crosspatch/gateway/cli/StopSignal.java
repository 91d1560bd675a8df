package org.crosspatch.gateway.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.crosspatch.operations.log.Log;
import picocli.CommandLine.ExitCode;

/**
 * Turns SIGTERM and Ctrl-C into a request to stop. Once one has come, the program lives until this is closed, and then ends
 * with status 0, where the JVM would report the signal as a failure.
 */
public final class StopSignal implements AutoCloseable {
    /** Past this, a part has hung while stopping, and the program ends without it. */
    private static final long LIMIT_SECONDS = 45;

    private final CompletableFuture<Void> requested = new CompletableFuture<>();
    private final CompletableFuture<Integer> finished = new CompletableFuture<>();

    public StopSignal() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown, "stop"));
    }

    CompletableFuture<Void> requested() {
        return requested;
    }

    public void await() {
        requested.join();
    }

    /** Waits for the request or for something else, and says whether it was the request. */
    boolean awaitOr(CompletableFuture<?> other) {
        CompletableFuture.anyOf(requested, other).join();
        return requested.isDone();
    }

    @Override
    public void close() {
        finished.complete(ExitCode.OK);
    }

    private void onShutdown() {
        if (finished.isDone()) {
            return;
        }
        requested.complete(null);
        int status = finished.completeOnTimeout(ExitCode.SOFTWARE, LIMIT_SECONDS, TimeUnit.SECONDS)
                .join();
        Log.flushAndStop();
        Runtime.getRuntime().halt(status);
    }
}
