package org.crosspatch.testing.fuzz;

import java.util.Locale;

/** Keeps fuzzed configurations away from the machine's own files. */
public final class ConfigurationInput {
    private ConfigurationInput() {}

    /** Whether the text could have the reader load programs from, or read, this machine's files. */
    public static boolean namesFiles(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.contains("plugin-dir") || lower.contains("-file");
    }
}
