package org.crosspatch.core.monitor;

/** How soon an alarm needs somebody, the most urgent first (ITU-T X.733). */
public enum Severity {
    /** Somebody in trouble is not being heard, or no call can be carried. */
    CRITICAL,
    /** Some calls fail or lose speech. */
    MAJOR,
    /** Calls are carried, but something else has failed. */
    MINOR,
    /** Something will fail unless it is seen to. */
    WARNING
}
