package org.crosspatch.gateway.upkeep;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.crosspatch.gateway.edit.Editor;
import org.crosspatch.gateway.engine.Engine;
import org.crosspatch.gateway.log.LogMonitor;
import org.crosspatch.web.backend.CallHistory;
import org.crosspatch.web.backend.ConfigurationEditor;
import org.crosspatch.web.backend.Live;
import org.crosspatch.web.backend.Maintenance;
import org.crosspatch.web.backend.RefusedException;
import org.jspecify.annotations.Nullable;

/** Backups, the support bundle and metrics of a running gateway. */
public final class Upkeep implements Maintenance, AutoCloseable {
    private final Engine engine;
    private final Editor editor;
    private final Live live;
    private final CallHistory history;
    private final LogMonitor monitor;
    private final Backups backups;

    /** Made at the first scrape, so that a gateway that nobody scrapes does not pay for it. */
    private @Nullable Metrics metrics;

    public Upkeep(Engine engine, Editor editor, Live live, CallHistory history, LogMonitor monitor) {
        this.engine = engine;
        this.editor = editor;
        this.live = live;
        this.history = history;
        this.monitor = monitor;
        backups = new Backups(editor, engine.stateDir());
    }

    @Override
    public byte[] backup() throws RefusedException {
        return backups.make();
    }

    @Override
    public ConfigurationEditor.Applied restore(byte[] backup, String author) throws RefusedException {
        return backups.restore(backup, author);
    }

    @Override
    public byte[] supportBundle() {
        try {
            return SupportBundle.of(live.snapshot(), editor.inForce().withoutSecrets(), metrics(), history);
        } catch (IOException e) {
            throw new UncheckedIOException("Nothing but memory is written to", e);
        }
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
