package org.crosspatch.testing;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Intelligibility, delay and level of one recording against another, as the outside {@code stoi} tool scores them. */
public record Stoi(double score, double delayMillis, double levelDb) {
    private static final Pattern LINE = Pattern.compile("stoi=(\\S+) delay_ms=(\\S+) level_db=(\\S+)");

    public static Stoi of(Path reference, Path degraded) {
        String output = Program.run("/usr/bin/python3", Shared.file("tools/stoi"), reference, degraded)
                .successfulOutput();
        Matcher line = LINE.matcher(output);
        if (!line.find()) {
            throw new AssertionError("stoi printed no score: " + output);
        }
        return new Stoi(
                Double.parseDouble(line.group(1)),
                Double.parseDouble(line.group(2)),
                Double.parseDouble(line.group(3)));
    }
}
