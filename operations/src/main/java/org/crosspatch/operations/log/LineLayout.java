package org.crosspatch.operations.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.LayoutBase;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.crosspatch.storage.OneLine;

/** One line an entry. Only this class starts a line at the margin, so no text from outside can forge an entry. */
public final class LineLayout extends LayoutBase<ILoggingEvent> {
    private static final int MAX_MESSAGE = 4000;
    private static final int LEVEL_COLUMNS = 6;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT)
            .withZone(ZoneId.systemDefault());

    @Override
    public String doLayout(ILoggingEvent event) {
        StringBuilder entry = new StringBuilder(TIME.format(event.getInstant()));
        String level = event.getLevel().toString();
        entry.append(' ')
                .append(level)
                .append(" ".repeat(LEVEL_COLUMNS - level.length()))
                .append(safe(String.valueOf(event.getFormattedMessage())))
                .append('\n');
        IThrowableProxy thrown = event.getThrowableProxy();
        if (thrown != null) {
            ThrowableProxyUtil.asString(thrown)
                    .lines()
                    .forEach(line ->
                            entry.append("    | ").append(safe(line.strip())).append('\n'));
        }
        return entry.toString();
    }

    private static String safe(String text) {
        return OneLine.of(text.length() <= MAX_MESSAGE ? text : text.substring(0, MAX_MESSAGE) + "...");
    }
}
