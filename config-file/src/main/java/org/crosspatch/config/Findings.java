package org.crosspatch.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Collects what is wrong with one file, so that all of it can be reported at once. */
final class Findings {
    static final int MAX_LISTED = 1000;
    private static final int MAX_SENTENCE = 300;

    private final Path file;
    private final Set<Finding> mistakes = new LinkedHashSet<>();
    private final Set<Finding> warnings = new LinkedHashSet<>();

    Findings(Path file) {
        this.file = file;
    }

    /** Relative paths start at the file. */
    Path resolve(String path) {
        return file.toAbsolutePath().resolveSibling(path).normalize();
    }

    void mistake(int line, String key, String problem, String remedy) {
        add(mistakes, line, key, problem, remedy);
    }

    void warning(int line, String key, String problem, String remedy) {
        add(warnings, line, key, problem, remedy);
    }

    /** Whether further findings would go unlisted. */
    boolean isFull() {
        return mistakes.size() >= MAX_LISTED;
    }

    List<Finding> warnings() {
        return byLine(warnings);
    }

    ConfigurationException failure() {
        List<Finding> listed = new ArrayList<>(byLine(mistakes));
        if (isFull()) {
            listed.add(new Finding(
                    file, 0, "", "Only " + MAX_LISTED + " mistakes are listed.", "Fix them and check again."));
        }
        return new ConfigurationException(listed);
    }

    void throwIfMistaken() throws ConfigurationException {
        if (!mistakes.isEmpty()) {
            throw failure();
        }
    }

    private void add(Set<Finding> findings, int line, String key, String problem, String remedy) {
        if (findings.size() < MAX_LISTED) {
            findings.add(new Finding(file, line, shorten(key), shorten(problem), remedy));
        }
    }

    /** A sentence quotes its value near the start and says what is wrong at the end, so the middle goes. */
    private static String shorten(String sentence) {
        int half = MAX_SENTENCE / 2;
        return sentence.length() <= MAX_SENTENCE
                ? sentence
                : sentence.substring(0, half) + "..." + sentence.substring(sentence.length() - half);
    }

    private static List<Finding> byLine(Set<Finding> findings) {
        return findings.stream().sorted(Comparator.comparingInt(Finding::line)).toList();
    }
}
