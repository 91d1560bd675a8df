package org.crosspatch.operations.maintenance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.RestartRules;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.history.OverCounts;
import org.crosspatch.operations.live.EngineControl;
import org.crosspatch.operations.live.LiveState;
import org.crosspatch.operations.monitor.LogMonitor;
import org.jspecify.annotations.Nullable;

/** Metrics, the support bundle, and restarting. */
public final class Maintenance implements AutoCloseable {
    /** The media type of {@link #metrics}. */
    public static final String METRICS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final EngineControl engine;
    private final ConfigurationEditor editor;
    private final LiveState live;
    private final CallHistory history;
    private final OverCounts overs;
    private final LogMonitor monitor;

    /** Made at the first scrape, so that a gateway that nobody scrapes does not pay for it. */
    private @Nullable Metrics metrics;

    private volatile @Nullable Runnable restarter;

    public Maintenance(
            EngineControl engine,
            ConfigurationEditor editor,
            LiveState live,
            CallHistory history,
            OverCounts overs,
            LogMonitor monitor) {
        this.engine = engine;
        this.editor = editor;
        this.live = live;
        this.history = history;
        this.overs = overs;
        this.monitor = monitor;
    }

    /** A zip file for whoever helps with a fault: versions, configuration, alarms, counters, log and calls. It has no secrets. */
    public byte[] supportBundle() {
        try {
            return SupportBundle.of(live.snapshot(), editor.inForce().withoutSecrets(), metrics(), history);
        } catch (IOException e) {
            throw new UncheckedIOException("Nothing but memory is written to", e);
        }
    }

    public void onRestart(Runnable action) {
        restarter = action;
    }

    /** Returns, and a moment later releases every call and starts again from the file. It refuses if that could not work. */
    public void restart() throws RefusedException {
        Runnable action = restarter;
        if (action == null) {
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    "This gateway cannot restart itself. Stop it and start it again.");
        }
        List<Problem> mistakes = new ArrayList<>(editor.current().mistakes());
        mistakes.addAll(RestartRules.foreignAddresses(engine.configuration()));
        if (!mistakes.isEmpty()) {
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    "The gateway could not start again, so it goes on as it is.",
                    mistakes);
        }
        // The pause lets the answer reach whoever asked.
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(action);
    }

    /** Every metric in Prometheus's text format. */
    public synchronized String metrics() {
        if (metrics == null) {
            metrics = new Metrics(engine, live, overs, monitor);
        }
        return metrics.scrape();
    }

    @Override
    public synchronized void close() {
        if (metrics != null) {
            metrics.close();
        }
    }
}
