package org.crosspatch.operations.security;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.crosspatch.config.tls.UnusableFileException;
import org.jspecify.annotations.Nullable;

/** A value read from files, and read again when they change. If they become unusable, as in a half-done replacement, the last good value stays. */
final class WatchedFiles<T> {
    interface Reader<T> {
        T read() throws UnusableFileException;
    }

    private List<Object> stamps = List.of();
    private volatile @Nullable T value;
    private volatile @Nullable UnusableFileException fault;

    /** Whether there is a new value. */
    boolean refresh(List<Path> files, Reader<T> reader) {
        List<Object> now = files.stream().map(WatchedFiles::stamp).toList();
        if (now.equals(stamps)) {
            return false;
        }
        stamps = now;
        try {
            value = reader.read();
            fault = null;
            return true;
        } catch (UnusableFileException e) {
            fault = e;
            return false;
        }
    }

    Optional<T> value() {
        return Optional.ofNullable(value);
    }

    /** What is wrong with the files as they are now. */
    Optional<UnusableFileException> fault() {
        return Optional.ofNullable(fault);
    }

    private static Object stamp(Path file) {
        try {
            PosixFileAttributes found = Files.readAttributes(file, PosixFileAttributes.class);
            return Arrays.asList(file, found.fileKey(), found.lastModifiedTime(), found.size(), Files.isReadable(file));
        } catch (IOException e) {
            return file;
        }
    }
}
