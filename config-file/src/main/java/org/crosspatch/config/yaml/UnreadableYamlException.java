package org.crosspatch.config.yaml;

/** The text is not YAML that can be read. It never quotes the text, which may hold a secret. */
public final class UnreadableYamlException extends Exception {
    private final int line;
    private final String problem;
    private final String remedy;

    UnreadableYamlException(int line, String problem, String remedy) {
        super("line " + line + ": " + problem + " " + remedy);
        this.line = line;
        this.problem = problem;
        this.remedy = remedy;
    }

    public int line() {
        return line;
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }
}
