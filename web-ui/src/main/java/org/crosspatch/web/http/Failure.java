package org.crosspatch.web.http;

import java.util.List;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;

/** A request that is rejected, with a sentence for whoever made it. */
public final class Failure extends Exception {
    private final int status;
    private final transient List<Problem> mistakes;

    /** The body of every error of the API. */
    public record Body(String error, List<Problem> mistakes) {}

    Failure(int status, String message) {
        this(status, message, List.of());
    }

    private Failure(int status, String message, List<Problem> mistakes) {
        super(message, null, false, false);
        this.status = status;
        this.mistakes = mistakes;
    }

    static Failure of(RefusedException refusal) {
        int status = switch (refusal.reason()) {
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case INVALID -> 422;
            case UNAVAILABLE -> 503;
        };
        return new Failure(status, String.valueOf(refusal.getMessage()), refusal.mistakes());
    }

    public int status() {
        return status;
    }

    public Body body() {
        return new Body(String.valueOf(getMessage()), mistakes);
    }
}
