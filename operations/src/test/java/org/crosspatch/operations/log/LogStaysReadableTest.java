package org.crosspatch.operations.log;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.operations.monitor.LogMonitor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.slf4j.LoggerFactory;

@Isolated("It listens to a logger that every gateway in this program writes to.")
class LogStaysReadableTest {
    private static final String FORGERY = "x\r\n2026-01-01T00:00:00.000Z WARN  ALARM forged\u001b[2J\u2028";

    private final Logger logger = (Logger) LoggerFactory.getLogger(LogMonitor.class);
    private final ListAppender<ILoggingEvent> entries = new ListAppender<>();
    private final LogMonitor monitor = new LogMonitor(event -> {});

    @BeforeEach
    void listen() {
        entries.start();
        logger.addAppender(entries);
    }

    @AfterEach
    void stopListening() {
        logger.detachAppender(entries);
    }

    @Test
    void textFromOutsideCannotStartAnEntry() {
        logger.warn("Caller {}", FORGERY, new IllegalStateException(FORGERY));

        String written = new LineLayout().doLayout(entries.list.get(0));

        assertThat(written.lines().findFirst().orElseThrow()).contains("Caller x\\r\\n2026");
        assertThat(written.lines().skip(1)).isNotEmpty().allMatch(line -> line.startsWith("    | "));
        assertThat(written).doesNotContain("\u001b", "\u2028", "\r");
    }

    @Test
    void anAlarmIsLoggedAtTheLevelOfItsSeverity() {
        for (Severity severity : Severity.values()) {
            monitor.raiseAlarm("channel a", severity, "Down.", "Fix it.");
        }

        assertThat(entries.list)
                .extracting(entry -> entry.getLevel() + " " + JournalLayout.priority(entry))
                .containsExactly("ERROR 2", "ERROR 3", "WARN 4", "WARN 4");
    }

    @Test
    void anAlarmIsLoggedOnlyWhenItChanges() {
        monitor.clearAlarm("channel a");
        monitor.raiseAlarm("channel a", "Down.", "Fix it.");
        monitor.raiseAlarm("channel a", "Down.", "Fix it.");
        monitor.raiseAlarm("channel a", "Refused.", "Fix it.");
        monitor.clearAlarm("channel a");
        monitor.clearAlarm("channel a");

        assertThat(entries.list)
                .extracting(ILoggingEvent::getFormattedMessage)
                .containsExactly(
                        "ALARM channel a: Down. Fix it. (major)",
                        "ALARM channel a: Refused. Fix it. (major)",
                        "Alarm cleared: channel a");
    }

    @Test
    void onlyCountersAboveZeroAreLogged() {
        monitor.counter("packets_late", "media");
        monitor.counter("packets_malformed", "media").increment();
        monitor.counter("packets_malformed", "media").increment();

        monitor.logCounts();

        assertThat(entries.list)
                .extracting(ILoggingEvent::getFormattedMessage)
                .containsExactly("Counters of media: {packets_malformed=2}");
    }
}
