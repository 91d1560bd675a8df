package org.crosspatch.gateway.config;

import java.nio.file.Path;
import org.crosspatch.gateway.log.OneLine;

/**
 * A mistake or a warning about one place in the file.
 *
 * @param line counted from 1; 0 if it concerns the whole file
 * @param key its whole path, such as {@code groups.members.id}; empty if no key is concerned
 */
public record Finding(Path file, int line, String key, String problem, String remedy) {
    @Override
    public String toString() {
        String place = file + (line > 0 ? ", line " + line : "") + ": " + (key.isEmpty() ? "" : key + ": ");
        return OneLine.of(place + problem + " " + remedy);
    }
}
