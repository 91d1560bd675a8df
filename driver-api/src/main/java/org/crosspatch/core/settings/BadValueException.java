package org.crosspatch.core.settings;

/** A value that cannot be used: what is wrong with it, and what to write instead. */
public final class BadValueException extends Exception {
    private final String problem;
    private final String remedy;

    public BadValueException(String problem, String remedy) {
        super(problem + " " + remedy);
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
