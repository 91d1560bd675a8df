package org.crosspatch.operations.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LevelToSyslogSeverity;
import ch.qos.logback.core.LayoutBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.helpers.BasicMarkerFactory;

/** Where standard error is the journal, which keeps time and level itself, a line starts with its priority instead. */
public final class JournalLayout extends LayoutBase<ILoggingEvent> {
    /** Marks an error that the journal is to keep as critical, a level that the log itself lacks. */
    public static final Marker CRITICAL = new BasicMarkerFactory().getMarker("CRITICAL");

    private static final int SYSLOG_CRITICAL = 2;

    private final LineLayout lines = new LineLayout();
    private final boolean inJournal = isStandardError(System.getenv("JOURNAL_STREAM"));

    @Override
    public String doLayout(ILoggingEvent event) {
        String entry = lines.doLayout(event);
        if (!inJournal) {
            return entry;
        }
        String priority = "<" + priority(event) + ">";
        return entry.replaceFirst("^\\S+ \\S+ +", "")
                .lines()
                .map(line -> priority + line + "\n")
                .collect(Collectors.joining());
    }

    static int priority(ILoggingEvent event) {
        List<Marker> markers = event.getMarkerList();
        return markers != null && markers.contains(CRITICAL) ? SYSLOG_CRITICAL : LevelToSyslogSeverity.convert(event);
    }

    /** The variable is inherited by programs whose output goes elsewhere, so it names the stream's device and inode. */
    private static boolean isStandardError(@Nullable String stream) {
        if (stream == null) {
            return false;
        }
        try {
            Map<String, Object> file = Files.readAttributes(Path.of("/proc/self/fd/2"), "unix:dev,ino");
            return stream.equals(file.get("dev") + ":" + file.get("ino"));
        } catch (IOException e) {
            return false;
        }
    }
}
