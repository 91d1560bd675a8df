package org.crosspatch.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What an outside program printed, and how it ended. */
public record Program(int exitStatus, String output, String errors) {
    private static final long LIMIT_SECONDS = 180;

    /** Runs a command to its end; each word is turned into text. */
    public static Program run(Object... command) {
        List<String> words = Stream.of(command).map(String::valueOf).toList();
        try {
            Path output = Files.createTempFile("crosspatch", ".out");
            Path errors = Files.createTempFile("crosspatch", ".err");
            try {
                Process process = new ProcessBuilder(words)
                        .redirectOutput(output.toFile())
                        .redirectError(errors.toFile())
                        .start();
                process.getOutputStream().close();
                if (!process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS)) {
                    process.destroyForcibly();
                    throw new AssertionError(words + " did not end. It printed: " + text(output) + text(errors));
                }
                return new Program(process.exitValue(), text(output), text(errors));
            } finally {
                Files.delete(output);
                Files.delete(errors);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot run " + words + ". scripts/test installs what the tests need.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("Interrupted while running " + words, e);
        }
    }

    /** The standard output of a program that must have succeeded. */
    public String successfulOutput() {
        if (exitStatus != 0) {
            throw new AssertionError("Exit status " + exitStatus + ": " + output + errors);
        }
        return output;
    }

    private static String text(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    }
}
