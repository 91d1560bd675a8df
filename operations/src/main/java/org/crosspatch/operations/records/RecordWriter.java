package org.crosspatch.operations.records;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.storage.AtomicFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that reads a store's folder once and then keeps it up to date. A failing disk is an alarm, and holds up nobody. */
public final class RecordWriter<T extends StoredRecord> implements AutoCloseable {
    static final long MAX_BYTES = 8 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(RecordWriter.class);
    private static final Duration INTERVAL = Duration.ofMillis(200);
    private static final Duration RETRY = Duration.ofSeconds(2);
    private static final Duration WAIT_LIMIT = Duration.ofSeconds(5);

    private final RecordStore<T> store;
    private final Path folder;
    private final Class<T> type;
    private final String name;
    private final Monitor monitor;
    private final CountDownLatch firstRound = new CountDownLatch(1);
    private final CountDownLatch stop = new CountDownLatch(1);
    private volatile @Nullable Thread thread;
    private boolean loaded;

    /** The name is what its alarm calls it, such as {@code alarm history}. */
    public RecordWriter(RecordStore<T> store, Path folder, Class<T> type, String name, Monitor monitor) {
        this.store = store;
        this.folder = folder;
        this.type = type;
        this.name = name;
        this.monitor = monitor;
    }

    /** Returns at once. The listener is given the records that stood when the files were last written. */
    public void start(Consumer<List<T>> onLoaded) {
        Thread started = new Thread(() -> run(onLoaded), name.replace(' ', '-'));
        started.setDaemon(true);
        started.start();
        thread = started;
    }

    /** Waits some seconds at most for the first attempt to read the folder. */
    public void awaitLoad() {
        await(firstRound, WAIT_LIMIT);
    }

    /** Makes a last attempt to write, and waits some seconds for it. */
    @Override
    public void close() {
        stop.countDown();
        Thread running = thread;
        try {
            if (running != null) {
                running.join(WAIT_LIMIT.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Consumer<List<T>> onLoaded) {
        RecordFiles<T> files = new RecordFiles<>(folder, type);
        boolean saved;
        do {
            saved = round(files, onLoaded);
            firstRound.countDown();
        } while (!await(stop, saved ? INTERVAL : RETRY));
        round(files, onLoaded);
    }

    private boolean round(RecordFiles<T> files, Consumer<List<T>> onLoaded) {
        try {
            // Nothing is written before all is read, or new records would overwrite old ones.
            if (!loaded) {
                SortedMap<Long, List<T>> stored = files.readAll();
                store.insertStored(stored);
                loaded = true;
                onLoaded.accept(stored.values().stream()
                        .flatMap(List::stream)
                        .filter(StoredRecord::stands)
                        .toList());
            }
            save(files);
            reportDamage(files.damaged());
            monitor.clearAlarm(name);
            return true;
        } catch (IOException e) {
            // The path of a draft differs at each attempt, and would reword the alarm.
            failed(
                    e instanceof FileSystemException file && file.getReason() != null
                            ? file.getReason()
                            : AtomicFile.reason(e));
        } catch (RuntimeException e) {
            LOG.error("A fault while saving the {}. Please report it.", name, e);
            failed(e.toString());
        }
        return false;
    }

    private void save(RecordFiles<T> files) throws IOException {
        if (files.bytes() > MAX_BYTES) {
            store.dropOldest();
        }
        for (long number : store.unsavedFiles()) {
            List<T> records = store.inFile(number);
            files.write(number, records);
            store.markSaved(number, records);
        }
    }

    private void reportDamage(Path copy) {
        if (Files.exists(copy)) {
            monitor.raiseAlarm(
                    "damaged " + name,
                    Severity.WARNING,
                    "Some records could not be read, and are left out. The file that held them is now " + copy + ".",
                    "Check the disk. Then delete that file, or move it elsewhere, which ends this alarm.");
        } else {
            monitor.clearAlarm("damaged " + name);
        }
    }

    private void failed(String reason) {
        monitor.raiseAlarm(
                name,
                Severity.MINOR,
                folder + " cannot be " + (loaded ? "written" : "read") + ": " + reason
                        + ". Calls go on and new records are shown, but a restart would lose them.",
                "Free some disk space, or check who owns the folder. The gateway keeps trying.");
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
