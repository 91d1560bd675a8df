package org.crosspatch.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps docs/reference/procedures.md from naming what is no longer there. */
class ProceduresPageTest {
    private static final Pattern ROW = Pattern.compile("\\| `(\\w+)` \\| `(\\w+)\\.(\\w+)` \\|$", Pattern.MULTILINE);

    @Test
    void everyClassAndTestThatItNamesExists() throws IOException {
        Path root = Path.of(System.getProperty("crosspatch.root", ".."));
        Map<String, Path> sources;
        try (Stream<Path> files = Files.walk(root.resolve("iwf-core/src"))) {
            sources = files.collect(
                    Collectors.toMap(file -> file.getFileName().toString(), file -> file, (first, second) -> first));
        }
        Matcher row = ROW.matcher(Files.readString(root.resolve("docs/reference/procedures.md")));
        int rows = 0;
        for (; row.find(); rows++) {
            assertThat(sources).containsKeys(row.group(1) + ".java", row.group(2) + ".java");
            assertThat(Files.readString(sources.get(row.group(2) + ".java")).contains("void " + row.group(3) + "("))
                    .as(row.group())
                    .isTrue();
        }
        assertThat(rows).isGreaterThan(80);
    }
}
