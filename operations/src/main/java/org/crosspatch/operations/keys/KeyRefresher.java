package org.crosspatch.operations.keys;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.keys.KeyFetcher;
import org.crosspatch.keys.KeyRing;
import org.crosspatch.keys.KmsConfig;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.store.KeyFile;
import org.crosspatch.media.MediaBridge;
import org.crosspatch.media.srtp.PacketIndexStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The keys of a running gateway, and the threads that keep them up to date. */
public final class KeyRefresher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KeyRefresher.class);
    private static final long REVIEW_MILLIS = 500;
    private static final long CLOSING_SECONDS = 5;

    private final KeyRing ring;
    private final Path stateDir;
    private final Monitor monitor;
    private final KeyAlarms alarms;
    private final Map<KmsConfig, KeyFetcher> fetchers = new ConcurrentHashMap<>();
    private final ScheduledExecutorService reviewer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "key store"));
    /** Each port of a leg has one request under way at most, which bounds the queue. */
    private final ExecutorService ledgerWriter = new ThreadPoolExecutor(
            1,
            1,
            0,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> new Thread(task, "packet numbers"),
            new ThreadPoolExecutor.DiscardPolicy());

    private List<PartnerSystem> systems = List.of();

    /** A store that cannot be read is an alarm, so that calls without protection go on. */
    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    public KeyRefresher(Path stateDir, Monitor monitor) {
        this.stateDir = stateDir;
        this.monitor = monitor;
        ring = new KeyRing(stateDir, Clock.systemUTC());
        alarms = new KeyAlarms(monitor);
        review();
        reviewer.scheduleWithFixedDelay(this::review, REVIEW_MILLIS, REVIEW_MILLIS, TimeUnit.MILLISECONDS);
    }

    public KeyRing ring() {
        return ring;
    }

    public void supply(MediaBridge media) {
        media.useKeys(
                new KeyRingMediaKeys(ring, () -> fetchers.values().forEach(KeyFetcher::hurry)),
                new PacketIndexStore(stateDir.resolve(KeyFile.FOLDER).resolve("packet-numbers"), ledgerWriter));
    }

    /** Restarts only the fetchers whose servers or groups have changed. */
    public synchronized void apply(Configuration configuration) {
        systems = configuration.core().systems();
        keepOnly(configuration.keyServers());
        configuration
                .keyServers()
                .forEach(server -> fetchers.computeIfAbsent(server, same -> KeyFetcher.start(same, ring, monitor)));
        review();
    }

    @Override
    public void close() {
        keepOnly(List.of());
        reviewer.shutdown();
        ledgerWriter.shutdown();
        try {
            // A gateway that starts next, in this program, must find the ledger fully written.
            if (!ledgerWriter.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS)) {
                ledgerWriter.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void keepOnly(List<KmsConfig> wanted) {
        for (KmsConfig old : List.copyOf(fetchers.keySet())) {
            if (!wanted.contains(old)) {
                Objects.requireNonNull(fetchers.remove(old)).close();
            }
        }
    }

    private synchronized void review() {
        try {
            String unreadable = reload();
            alarms.review(systems, ring.list(), unreadable, Instant.now());
        } catch (RuntimeException e) {
            LOG.error("The keys could not be checked. Please report this.", e);
        }
    }

    private @Nullable String reload() {
        try {
            ring.reload();
            return null;
        } catch (KeyException e) {
            return e.getMessage();
        }
    }
}
