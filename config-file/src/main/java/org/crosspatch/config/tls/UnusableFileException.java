package org.crosspatch.config.tls;

/** A certificate or key file that is missing or wrong. Its message is the problem. */
public final class UnusableFileException extends Exception {
    private final String problem;
    private final String remedy;

    UnusableFileException(String problem, String remedy) {
        super(problem);
        this.problem = problem;
        this.remedy = remedy;
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }
}
