package org.crosspatch.media.srtp;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The files of a {@link PacketIndexStore}. Each has all its blocks from the start, and some are made before any key needs them, so that a
 * disk that fills up does not silence protected calls.
 */
final class PacketIndexFiles {
    private static final int SPARES = 4;

    private final Path folder;
    private final int bytes;
    private boolean sparesMade;

    PacketIndexFiles(Path folder, int bytes) {
        this.folder = folder;
        this.bytes = bytes;
    }

    FileChannel open(String name) throws IOException {
        Path file = folder.resolve(name);
        if (!Files.exists(file)) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            Path spare = spares().filter(this::isWhole).findFirst().orElse(folder.resolve("spare-0"));
            complete(spare);
            sparesMade = false;
            Files.move(spare, file, StandardCopyOption.ATOMIC_MOVE);
            for (Path directory : List.of(folder, folder.resolve(".."))) {
                try (FileChannel entries = FileChannel.open(directory, READ)) {
                    entries.force(true);
                }
            }
        }
        return FileChannel.open(file, READ, WRITE);
    }

    /** Replaces the spares that have been taken. */
    void replaceSpares() throws IOException {
        if (!sparesMade) {
            for (Path spare : spares().toList()) {
                complete(spare);
            }
            sparesMade = true;
        }
    }

    private Stream<Path> spares() {
        return IntStream.range(0, SPARES).mapToObj(number -> folder.resolve("spare-" + number));
    }

    private boolean isWhole(Path spare) {
        return spare.toFile().length() == bytes;
    }

    private void complete(Path spare) throws IOException {
        if (!isWhole(spare)) {
            try (FileChannel file = FileChannel.open(spare, CREATE, WRITE)) {
                for (ByteBuffer zeros = ByteBuffer.allocate(bytes); zeros.hasRemaining(); ) {
                    file.write(zeros);
                }
                file.force(true);
            }
        }
    }
}
