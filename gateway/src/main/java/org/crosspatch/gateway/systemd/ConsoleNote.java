package org.crosspatch.gateway.systemd;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.storage.AtomicFile;
import org.crosspatch.web.WebServer;
import org.slf4j.LoggerFactory;

/** Keeps the pages' address, fingerprint and set-up code in a file of the service's runtime folder, for the console to show. */
public final class ConsoleNote implements AutoCloseable {
    private static final long POLL_SECONDS = 2;

    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "console note"));
    private String written = "";

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failure.
    public ConsoleNote(Map<String, String> environment, Supplier<Optional<WebServer>> web) {
        String folder = environment.get("RUNTIME_DIRECTORY");
        if (folder != null) {
            writer.scheduleWithFixedDelay(
                    () -> update(Path.of(folder, "console"), web.get()), 0, POLL_SECONDS, TimeUnit.SECONDS);
        }
    }

    @Override
    public void close() {
        writer.shutdown();
    }

    private void update(Path file, Optional<WebServer> web) {
        try {
            String note = web.isEmpty() ? "" : note(web.get());
            if (!note.equals(written)) {
                AtomicFile.write(file, note.getBytes(StandardCharsets.UTF_8));
                written = note;
            }
        } catch (IOException | RefusedException e) {
            LoggerFactory.getLogger(ConsoleNote.class).debug("{} is out of date: {}", file, e.getMessage());
        }
    }

    private static String note(WebServer web) throws RefusedException {
        return "url " + web.url() + "\nfingerprint " + web.fingerprint() + "\n"
                + web.setupCode().map(code -> "code " + code + "\n").orElse("");
    }
}
