package org.crosspatch.config.edit;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.crosspatch.config.edit.ConfigurationEditor.Version;
import org.crosspatch.storage.AtomicFile;
import org.crosspatch.storage.OneLine;

/** The configurations that have been in force. Each is a numbered file: a comment on when, who and what, and then its text. */
final class ConfigurationHistory {
    private static final int MAX_VERSIONS = 50;
    private static final long MAX_BYTES = 32 << 20;
    private static final Pattern NAME = Pattern.compile("(\\d{1,15})\\.yaml");
    private static final Pattern HEADING = Pattern.compile("# (\\S+)\\t([^\\t]*)\\t(.*)");

    private final Path folder;

    ConfigurationHistory(Path stateDir) {
        folder = stateDir.resolve("configuration-history");
    }

    /** Adds a text, unless it is the newest already. */
    void add(String text, String author, String summary) throws IOException {
        List<Long> numbers = numbers();
        if (!numbers.isEmpty() && text(numbers.get(0)).equals(Optional.of(text))) {
            return;
        }
        String heading = "# " + Instant.now() + "\t" + OneLine.of(author) + "\t" + OneLine.of(summary) + "\n";
        AtomicFile.write(
                fileOf(numbers.isEmpty() ? 1 : numbers.get(0) + 1), (heading + text).getBytes(StandardCharsets.UTF_8));
        long bytes = text.length();
        for (int i = 0; i < numbers.size(); i++) {
            bytes += Files.size(fileOf(numbers.get(i)));
            if (i + 1 >= MAX_VERSIONS || bytes > MAX_BYTES) {
                Files.delete(fileOf(numbers.get(i)));
            }
        }
    }

    List<Version> list() throws IOException {
        return numbers().stream().flatMap(number -> heading(number).stream()).toList();
    }

    Optional<String> text(long number) throws IOException {
        if (!Files.exists(fileOf(number))) {
            return Optional.empty();
        }
        String content = new String(AtomicFile.read(fileOf(number)), StandardCharsets.UTF_8);
        return Optional.of(content.substring(content.indexOf('\n') + 1));
    }

    private Optional<Version> heading(long number) {
        try (BufferedReader in = Files.newBufferedReader(fileOf(number))) {
            Matcher parts = HEADING.matcher(String.valueOf(in.readLine()));
            return parts.matches()
                    ? Optional.of(new Version(number, Instant.parse(parts.group(1)), parts.group(2), parts.group(3)))
                    : Optional.empty();
        } catch (IOException | DateTimeParseException e) {
            return Optional.empty();
        }
    }

    /** Newest first. */
    private List<Long> numbers() throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> NAME.matcher(String.valueOf(file.getFileName())))
                    .filter(Matcher::matches)
                    .map(name -> Long.valueOf(name.group(1)))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }

    private Path fileOf(long number) {
        return folder.resolve(number + ".yaml");
    }
}
