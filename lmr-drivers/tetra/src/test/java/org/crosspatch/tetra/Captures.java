package org.crosspatch.tetra;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.testing.Shared;

/** The recordings of other people's radios and programs. */
public final class Captures {
    private Captures() {}

    /** The lines of a file that start with one of the markers, without it. */
    public static List<String> lines(String file, String... markers) {
        try {
            return Files.readAllLines(Shared.data("tetra/" + file)).stream()
                    .flatMap(line -> Stream.of(markers)
                            .filter(marker -> line.startsWith(marker + " "))
                            .map(marker -> line.substring(marker.length() + 1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
