package org.crosspatch.config;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.crosspatch.storage.OneLine;

/**
 * A mistake or a warning about one place in the file.
 *
 * @param line counted from 1; 0 if it concerns the whole file
 * @param path such as {@code groups[0].members[3].id}, counting from 0; empty if no key is concerned
 */
public record Finding(Path file, int line, String path, String problem, String remedy) {
    private static final Pattern INDEX = Pattern.compile("\\[\\d+]");

    /** The path without its numbers, for which the line stands in a message. */
    public String key() {
        return keyOf(path);
    }

    static String keyOf(String path) {
        return INDEX.matcher(path).replaceAll("");
    }

    @Override
    public String toString() {
        String place = file + (line > 0 ? ", line " + line : "") + ": " + (path.isEmpty() ? "" : key() + ": ");
        return OneLine.of(place + problem + " " + remedy);
    }
}
