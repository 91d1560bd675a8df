package org.crosspatch.operations.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import org.slf4j.LoggerFactory;

/** The switches of the log, which {@code logback.xml} sets up. */
public final class Log {
    private Log() {}

    /** Adds the detail that helps to find a fault. */
    public static void verbose() {
        context().getLogger("org.crosspatch").setLevel(Level.DEBUG);
    }

    /** Writes out what is queued. Nothing is logged afterwards. */
    public static synchronized void flushAndStop() {
        context().stop();
    }

    private static LoggerContext context() {
        return (LoggerContext) LoggerFactory.getILoggerFactory();
    }
}
