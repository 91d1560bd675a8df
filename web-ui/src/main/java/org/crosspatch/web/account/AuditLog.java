package org.crosspatch.web.account;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.storage.PrivateFile;
import org.crosspatch.web.store.Json;
import org.crosspatch.web.store.WebFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who did what, one JSON line each, in two files of bounded size. A full disk loses entries here, but not from the log. */
public final class AuditLog {
    private static final Logger LOG = LoggerFactory.getLogger(AuditLog.class);
    private static final int MAX_FILE_BYTES = 2 << 20;
    private static final int MAX_TEXT = 500;

    private final Path file;
    private final Path older;
    private final Clock clock;

    public record Entry(Instant at, String who, String address, String action, String detail, boolean done) {}

    /** Some entries, newest first, and how many match in all. */
    public record Page(int total, List<Entry> entries) {}

    public AuditLog(Path stateDir, Clock clock) {
        this.file = WebFolder.file(stateDir, "audit.log");
        this.older = file.resolveSibling("audit.log.1");
        this.clock = clock;
    }

    public synchronized void record(String who, String address, String action, String detail, boolean done) {
        String line = Json.write(new Entry(clock.instant(), cut(who), address, action, cut(detail), done));
        LOG.info("Audit: {}", line);
        try {
            if (Files.exists(file) && Files.size(file) > MAX_FILE_BYTES) {
                Files.move(file, older, StandardCopyOption.ATOMIC_MOVE);
            }
            // The line break comes first, so that a line cut short by a full disk spoils no other.
            PrivateFile.append(file, ("\n" + line).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            LOG.warn("The audit log could not be written ({}). Check that the state folder has room.", e.getMessage());
        }
    }

    public Page search(String text, int offset, int limit) throws RefusedException {
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        List<Entry> found = lines().stream()
                .flatMap(line -> parse(line).stream())
                .filter(entry -> String.join(" ", entry.who(), entry.address(), entry.action(), entry.detail())
                        .toLowerCase(Locale.ROOT)
                        .contains(wanted))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.reverse(found);
        return new Page(found.size(), found.stream().skip(offset).limit(limit).toList());
    }

    private synchronized List<String> lines() throws RefusedException {
        List<String> lines = new ArrayList<>();
        try {
            for (Path part : List.of(older, file)) {
                if (Files.exists(part)) {
                    new String(PrivateFile.read(part), StandardCharsets.UTF_8)
                            .lines()
                            .forEach(lines::add);
                }
            }
        } catch (IOException e) {
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    "The audit log cannot be read (" + e.getMessage() + "). Check the state folder.");
        }
        return lines;
    }

    private static Optional<Entry> parse(String line) {
        try {
            return Optional.of(Json.read(line.getBytes(StandardCharsets.UTF_8), Entry.class));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static String cut(String text) {
        return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "…" : text;
    }
}
