package org.crosspatch.config;

import java.util.List;
import java.util.stream.Collectors;

/** The file has mistakes. The message lists them all, one a line. */
public final class ConfigurationException extends Exception {
    private final transient List<Finding> mistakes;

    ConfigurationException(List<Finding> mistakes) {
        super(mistakes.stream().map(Finding::toString).collect(Collectors.joining("\n")));
        this.mistakes = List.copyOf(mistakes);
    }

    /** In the order of their lines. */
    public List<Finding> mistakes() {
        return mistakes;
    }
}
