package org.crosspatch.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** The folder of outside captures, vectors and tools, which lies beside the checkout and is no part of it. */
public final class Shared {
    private Shared() {}

    /** The top of the checkout. */
    public static Path projectRoot() {
        return Path.of(System.getProperty("crosspatch.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** A file below the shared folder. Without that folder the calling test is skipped, or fails in CI. */
    public static Path file(String relative) {
        Path folder = projectRoot().resolveSibling("shared");
        if (!Files.isDirectory(folder)) {
            String message = "This test reads outside data. Put the shared folder at " + folder + " to run it.";
            if (System.getenv("CI") != null) {
                throw new AssertionError(message);
            }
            Assumptions.abort(message);
        }
        return folder.resolve(relative);
    }

    /** A file below the shared folder's {@code data}. */
    public static Path data(String relative) {
        return file("data/" + relative);
    }
}
