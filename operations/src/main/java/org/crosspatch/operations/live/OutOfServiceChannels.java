package org.crosspatch.operations.live;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.storage.AtomicFile;

/** The channels that a technician has taken out of service. A restart must not put one back on the air, so they are on disk. */
public final class OutOfServiceChannels {
    private static final String FILE_ALARM = "channels out of service";

    private final Path file;
    private final Monitor monitor;
    private volatile Set<String> names = Set.of();
    private volatile boolean saved = true;

    public OutOfServiceChannels(Path stateDir, Monitor monitor) {
        file = stateDir.resolve("out-of-service");
        this.monitor = monitor;
        try {
            if (Files.exists(file)) {
                names = new String(AtomicFile.read(file), StandardCharsets.UTF_8)
                        .lines()
                        .collect(Collectors.toUnmodifiableSet());
            }
        } catch (IOException e) {
            monitor.raiseAlarm(
                    FILE_ALARM,
                    Severity.MINOR,
                    file + " cannot be read, so every channel is in service.",
                    "Take out of service again those that should be.");
        }
    }

    public boolean contains(String channel) {
        return names.contains(channel);
    }

    public boolean isSaved() {
        return saved;
    }

    /** It takes effect even if it cannot be saved. */
    public void set(String channel, boolean out) {
        Set<String> changed = new TreeSet<>(names);
        if (!(out ? changed.add(channel) : changed.remove(channel))) {
            return;
        }
        names = Set.copyOf(changed);
        try {
            AtomicFile.write(file, String.join("\n", changed).getBytes(StandardCharsets.UTF_8));
            saved = true;
            monitor.clearAlarm(FILE_ALARM);
        } catch (IOException e) {
            saved = false;
            monitor.raiseAlarm(
                    FILE_ALARM,
                    Severity.MINOR,
                    "Which channels are out of service cannot be saved: " + AtomicFile.reason(e)
                            + ". A restart would forget it.",
                    "Free some disk space, or check who owns the state folder.");
        }
    }

    /** Raises or clears the alarm that reminds of a channel out of service. */
    public void updateAlarm(String channel) {
        String subject = "service of channel " + channel;
        if (contains(channel)) {
            monitor.raiseAlarm(
                    subject,
                    Severity.WARNING,
                    "A technician has taken the channel out of service.",
                    "Put it back in service when the work is done.");
        } else {
            monitor.clearAlarm(subject);
        }
    }
}
