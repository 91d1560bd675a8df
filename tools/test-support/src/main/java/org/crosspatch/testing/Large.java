package org.crosspatch.testing;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;

/** Large inputs for the tests of the limits, which the pom runs with a heap of 256 MB. */
public final class Large {
    public static final String SMALL_HEAP = "small-heap";

    /** Left out of the ordinary suite; the fuzz profile runs them. */
    public static final String SLOW = "largest";

    public static final int MB = 1 << 20;
    public static final Path ENDLESS = Path.of("/dev/zero");

    private Large() {}

    /** Writes the start, numbered pieces and the end, without holding them. */
    public static Path file(Path file, String start, int count, IntFunction<String> piece, String end)
            throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(start);
            for (int number = 1; number <= count; number++) {
                out.write(piece.apply(number));
            }
            out.write(end);
        }
        return file;
    }

    /** Lengthens a file with zeros, which take no room on the disk. */
    public static Path padded(Path file, long size) throws IOException {
        Files.createDirectories(file.getParent());
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.setLength(size);
        }
        return file;
    }

    /** The start and the end, with the piece between them as often as fits in the size. */
    public static byte[] filled(String start, String piece, String end, int size) {
        return (start + piece.repeat((size - start.length() - end.length()) / piece.length()) + end)
                .getBytes(StandardCharsets.UTF_8);
    }
}
