package org.crosspatch.demo;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import java.nio.file.Path;
import org.crosspatch.operations.log.LineLayout;
import org.slf4j.LoggerFactory;

/** Sends the gateway's log to a file until it is closed, so that the terminal shows only the steps. */
final class LogToFile implements AutoCloseable {
    private final Logger logger;
    private final FileAppender<ILoggingEvent> appender = new FileAppender<>();

    LogToFile(Path file) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        LineLayout layout = new LineLayout();
        layout.setContext(context);
        layout.start();
        appender.setContext(context);
        appender.setFile(file.toString());
        appender.setLayout(layout);
        appender.start();
        logger = context.getLogger("org.crosspatch");
        logger.addAppender(appender);
        logger.setAdditive(false);
    }

    @Override
    public void close() {
        logger.setAdditive(true);
        logger.detachAppender(appender);
        appender.stop();
    }
}
