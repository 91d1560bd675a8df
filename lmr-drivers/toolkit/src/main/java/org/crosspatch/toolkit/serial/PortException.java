package org.crosspatch.toolkit.serial;

/** Why a port cannot be used, and what to do about it. */
final class PortException extends Exception {
    private final String problem;
    private final String remedy;

    PortException(String problem, String remedy) {
        super(problem);
        this.problem = problem;
        this.remedy = remedy;
    }

    String problem() {
        return problem;
    }

    String remedy() {
        return remedy;
    }
}
