package org.crosspatch.operations.state;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.state.SavedState;
import org.crosspatch.core.state.StateStore;
import org.crosspatch.storage.AtomicFile;
import org.jspecify.annotations.Nullable;

/** Keeps the state in one file, written on a thread of its own. Trouble with the disk is an alarm and nothing more. */
public final class FileStateStore implements StateStore, AutoCloseable {
    static final String FILE_NAME = "gateway.state";

    private static final String READ_ALARM = "saved state";
    private static final String WRITE_ALARM = "state folder";

    private static final long RETRY_SECONDS = 2;
    private static final long CLOSE_LIMIT_SECONDS = 5;

    private final Path folder;
    private final Path file;
    private final Monitor monitor;
    private final AtomicReference<@Nullable SavedState> unwritten = new AtomicReference<>();
    private final ScheduledThreadPoolExecutor writer = new ScheduledThreadPoolExecutor(
            1, work -> new Thread(work, "state"), new ThreadPoolExecutor.DiscardPolicy());
    private final SavedState atStart;

    /** Reads the file, so it may block. */
    public FileStateStore(Path folder, Monitor monitor) {
        this.folder = folder;
        this.file = folder.resolve(FILE_NAME);
        this.monitor = monitor;
        writer.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        atStart = read();
    }

    @Override
    public SavedState load() {
        return atStart;
    }

    @Override
    public void save(SavedState state) {
        // While a state is unwritten, a write or its retry is already on the way, and will take the newest.
        if (unwritten.getAndSet(state) == null) {
            writer.execute(this::write);
        }
    }

    /** Makes a last attempt to write, and waits some seconds for it. */
    @Override
    public void close() {
        writer.execute(this::write);
        writer.shutdown();
        try {
            if (!writer.awaitTermination(CLOSE_LIMIT_SECONDS, TimeUnit.SECONDS)) {
                monitor.raiseAlarm(
                        WRITE_ALARM,
                        Severity.MINOR,
                        "The disk did not take the last changes in time.",
                        "Check the disk.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private SavedState read() {
        if (!Files.exists(file)) {
            return SavedState.EMPTY;
        }
        try {
            return StateFormat.read(AtomicFile.read(file));
        } catch (IOException e) {
            monitor.raiseAlarm(
                    READ_ALARM,
                    Severity.MAJOR,
                    file + " cannot be used: " + AtomicFile.reason(e) + ". " + keepAside(),
                    "Emergencies and alerts are forgotten. Affiliations and regroups start from the configuration; ask partners to send theirs again.");
            return SavedState.EMPTY;
        }
    }

    private String keepAside() {
        Path aside = folder.resolve(FILE_NAME + ".damaged");
        for (int number = 2; Files.exists(aside); number++) {
            aside = folder.resolve(FILE_NAME + ".damaged-" + number);
        }
        try {
            Files.move(file, aside, StandardCopyOption.ATOMIC_MOVE);
            return "It is kept as " + aside.getFileName() + ".";
        } catch (IOException e) {
            return "Nor can it be moved aside: " + AtomicFile.reason(e) + ".";
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    private void write() {
        SavedState state = unwritten.get();
        if (state == null) {
            return;
        }
        try {
            AtomicFile.write(file, StateFormat.write(state).getBytes(StandardCharsets.UTF_8));
            monitor.clearAlarm(WRITE_ALARM);
            if (!unwritten.compareAndSet(state, null)) {
                writer.execute(this::write);
            }
        } catch (IOException e) {
            monitor.raiseAlarm(
                    WRITE_ALARM,
                    Severity.MINOR,
                    "Emergencies, affiliations and regroups cannot be saved in " + folder + ": " + AtomicFile.reason(e)
                            + ". Calls go on, but a restart would forget them.",
                    "Free some disk space, or check who owns the folder. The gateway keeps trying.");
            writer.schedule(this::write, RETRY_SECONDS, TimeUnit.SECONDS);
        }
    }
}
