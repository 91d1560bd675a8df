package org.crosspatch.operations.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Keeps the log's last entries for a support bundle. The web server's are left out, as one holds the set-up code. */
public final class RecentLog extends UnsynchronizedAppenderBase<ILoggingEvent> {
    private static final int MAX_ENTRIES = 2000;
    private static final RecentItems<ILoggingEvent> ENTRIES = new RecentItems<>(MAX_ENTRIES);

    /** Oldest first. */
    public static String text() {
        LineLayout layout = new LineLayout();
        List<ILoggingEvent> entries = new ArrayList<>(ENTRIES.newestFirst());
        Collections.reverse(entries);
        return entries.stream().map(layout::doLayout).collect(Collectors.joining());
    }

    @Override
    protected void append(ILoggingEvent event) {
        if (!event.getLoggerName().startsWith("org.crosspatch.web.")) {
            event.prepareForDeferredProcessing();
            ENTRIES.add(event);
        }
    }
}
