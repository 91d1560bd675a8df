package org.crosspatch.config.problem;

import java.util.List;

/** What was asked cannot be done, and nothing was changed. The message says why and what to do, in a technician's words. */
public final class RefusedException extends Exception {
    public enum Reason {
        /** There is no such group, channel, call or revision. */
        NOT_FOUND,
        /** Somebody else changed the configuration first, or the channel is busy. */
        CONFLICT,
        /** What was sent has mistakes. */
        INVALID,
        /** The disk or a part of the gateway failed. */
        UNAVAILABLE
    }

    private final Reason reason;
    private final transient List<Problem> mistakes;

    public RefusedException(Reason reason, String message) {
        this(reason, message, List.of());
    }

    public RefusedException(Reason reason, String message, List<Problem> mistakes) {
        super(message);
        this.reason = reason;
        this.mistakes = List.copyOf(mistakes);
    }

    public Reason reason() {
        return reason;
    }

    /** Each mistake with its place; it may be empty. */
    public List<Problem> mistakes() {
        return mistakes;
    }
}
