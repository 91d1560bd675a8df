package org.crosspatch.operations.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.storage.AtomicFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that turns the feed into records. A disk fault raises an alarm, and does not affect calls. */
public final class CallHistoryRecorder implements AutoCloseable {
    /** Within the state folder. */
    public static final String FOLDER = "call-history";

    private static final Logger LOG = LoggerFactory.getLogger(CallHistoryRecorder.class);
    private static final String WRITE_ALARM = "call history";
    private static final String DAMAGE_ALARM = "damaged call history";
    private static final String BEHIND_ALARM = "gaps in the call history";
    private static final Duration FLUSH_INTERVAL = Duration.ofMillis(200);
    private static final Duration RETRY = Duration.ofSeconds(3);
    private static final Duration PRUNE_EVERY = Duration.ofSeconds(5);
    private static final Duration BEHIND_ALARM_TIME = Duration.ofMinutes(1);
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final int EVENTS_PER_FLUSH = 20_000;

    private final HistoryDatabase database;
    private final CallFeed feed;
    private final Supplier<Configuration> configuration;
    private final Monitor monitor;
    private final OpenCalls calls;
    private final RetentionClock clock = new RetentionClock(Instant.now(), System.nanoTime());
    private final Thread thread = new Thread(this::run, "call-history");
    private final CountDownLatch firstFlush = new CountDownLatch(1);
    private final CountDownLatch stop = new CountDownLatch(1);
    private final AtomicBoolean damaged = new AtomicBoolean();
    private @Nullable CallWriter writer;
    private boolean hasOpened;
    private long nextWriteNanos = System.nanoTime();
    private long nextPruneNanos = nextWriteNanos;
    private long behindUntilNanos = nextWriteNanos;

    private CallHistoryRecorder(Path stateDir, CallFeed feed, Supplier<Configuration> configuration, Monitor monitor) {
        this.feed = feed;
        this.configuration = configuration;
        this.monitor = monitor;
        database = new HistoryDatabase(stateDir.resolve(FOLDER));
        calls = new OpenCalls(
                () -> configuration.get().core().identities(), monitor.counter("records_dropped", "history"));
    }

    /** Returns at once. */
    public static CallHistoryRecorder start(
            Path stateDir, CallFeed feed, Supplier<Configuration> configuration, Monitor monitor) {
        CallHistoryRecorder recorder = new CallHistoryRecorder(stateDir, feed, configuration, monitor);
        recorder.thread.setDaemon(true);
        recorder.thread.start();
        return recorder;
    }

    public CallHistory history() {
        return new CallHistory(database, () -> await(firstFlush, TIMEOUT), () -> damaged.set(true));
    }

    /** Saves what is queued, and waits some seconds for that. */
    @Override
    public void close() {
        stop.countDown();
        try {
            thread.join(TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        do {
            flush(false);
            firstFlush.countDown();
        } while (!await(stop, FLUSH_INTERVAL));
        flush(true);
        closeWriter();
    }

    private void flush(boolean last) {
        try {
            for (int count = 0; count < EVENTS_PER_FLUSH; count++) {
                if (!feed.applyNext(calls)) {
                    break;
                }
            }
            reportGaps();
            List<OpenCall> changed = calls.review(Instant.now(), last);
            if (last || isDue(nextWriteNanos)) {
                write(changed);
            }
        } catch (RuntimeException | LinkageError e) {
            LOG.error("A fault while recording calls; they go on. Please report it.", e);
            failed(e.toString());
        }
    }

    private void write(List<OpenCall> changed) {
        try {
            CallWriter open = open();
            if (!changed.isEmpty()) {
                open.save(changed.stream().map(OpenCall::unsaved).toList());
                changed.forEach(OpenCall::markSaved);
            }
            if (isDue(nextPruneNanos)) {
                prune(open);
            }
            monitor.clearAlarm(WRITE_ALARM);
        } catch (SQLException e) {
            if (HistoryDatabase.isDamage(e)) {
                damaged.set(true);
            } else {
                failed(String.valueOf(e.getMessage()));
            }
        } catch (IOException e) {
            failed(AtomicFile.reason(e));
        }
    }

    private CallWriter open() throws SQLException, IOException {
        if (damaged.get()) {
            closeWriter();
            database.moveAside();
            damaged.set(false);
            nextPruneNanos = System.nanoTime();
        }
        CallWriter open = writer;
        if (open == null) {
            open = new CallWriter(database);
            writer = open;
        }
        if (!hasOpened) {
            open.closeInterrupted();
            hasOpened = true;
        }
        return open;
    }

    private void prune(CallWriter open) throws SQLException {
        if (Files.exists(database.damagedCopy())) {
            monitor.raiseAlarm(
                    DAMAGE_ALARM,
                    Severity.WARNING,
                    "The call history was damaged, and a new one has been started. The old one is "
                            + database.damagedCopy() + ".",
                    "Check the disk. Then delete that file, or move it elsewhere, which ends this alarm.");
        } else {
            monitor.clearAlarm(DAMAGE_ALARM);
        }
        Configuration.History limits = configuration.get().history();
        if (!open.prune(clock.read(Instant.now(), System.nanoTime()).minus(limits.keep()), limits.maxBytes())) {
            nextPruneNanos = System.nanoTime() + PRUNE_EVERY.toNanos();
        }
    }

    private void failed(String reason) {
        closeWriter();
        calls.freeMemory(Instant.now());
        nextWriteNanos = System.nanoTime() + RETRY.toNanos();
        monitor.raiseAlarm(
                WRITE_ALARM,
                Severity.MINOR,
                "Calls go on, but cannot be recorded in " + database.folder() + ": " + reason + ".",
                "Free some disk space, or check who owns the folder. The gateway keeps trying.");
    }

    private void reportGaps() {
        if (feed.takeDropped() > 0) {
            behindUntilNanos = System.nanoTime() + BEHIND_ALARM_TIME.toNanos();
            monitor.raiseAlarm(
                    BEHIND_ALARM,
                    Severity.MINOR,
                    "More happens than can be recorded, so some records lack steps. Calls go on.",
                    "Check that the disk is sound, and look for a partner that floods the gateway.");
        } else if (isDue(behindUntilNanos)) {
            monitor.clearAlarm(BEHIND_ALARM);
        }
    }

    private void closeWriter() {
        CallWriter open = writer;
        writer = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (SQLException e) {
            LOG.warn("The call history was not closed cleanly: {}", e.getMessage());
        }
    }

    private static boolean isDue(long nanos) {
        return System.nanoTime() - nanos >= 0;
    }

    /** False if the time runs out first. */
    private static boolean await(CountDownLatch latch, Duration limit) {
        try {
            return latch.await(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
