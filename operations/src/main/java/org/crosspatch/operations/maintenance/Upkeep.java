package org.crosspatch.operations.maintenance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.Editor;
import org.crosspatch.config.edit.RestartRules;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.operations.backup.Backups;
import org.crosspatch.operations.backup.KeyBackups;
import org.crosspatch.operations.history.CallHistory;
import org.crosspatch.operations.live.EngineControl;
import org.crosspatch.operations.live.Live;
import org.crosspatch.operations.monitor.LogMonitor;
import org.jspecify.annotations.Nullable;

/** Backups, the support bundle and metrics of a running gateway. */
public final class Upkeep implements Maintenance, AutoCloseable {
    private final EngineControl engine;
    private final Editor editor;
    private final Live live;
    private final CallHistory history;
    private final LogMonitor monitor;
    private final Backups backups;
    private final KeyBackups keyBackups;

    /** Made at the first scrape, so that a gateway that nobody scrapes does not pay for it. */
    private @Nullable Metrics metrics;

    private volatile @Nullable Runnable restarter;

    public Upkeep(EngineControl engine, Editor editor, Live live, CallHistory history, LogMonitor monitor) {
        this.engine = engine;
        this.editor = editor;
        this.live = live;
        this.history = history;
        this.monitor = monitor;
        backups = new Backups(editor, engine.stateDir());
        keyBackups = new KeyBackups(backups, engine.keys());
    }

    @Override
    public byte[] backup() throws RefusedException {
        return backups.make();
    }

    @Override
    public ConfigurationEditor.Applied restore(byte[] backup, String author) throws RefusedException {
        return restore(backup, "", author);
    }

    @Override
    public byte[] backup(String passphrase) throws RefusedException {
        return keyBackups.make(passphrase);
    }

    @Override
    public ConfigurationEditor.Applied restore(byte[] backup, String passphrase, String author)
            throws RefusedException {
        return keyBackups.restore(backup, passphrase, author);
    }

    @Override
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

    @Override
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

    @Override
    public synchronized String metrics() {
        if (metrics == null) {
            metrics = new Metrics(engine, live, monitor);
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
