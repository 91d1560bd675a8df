package org.crosspatch.storage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Objects;
import java.util.Set;

/** Writes files that only their owner can read. They belong to their folder's owner, even when root writes them. */
public final class PrivateFile {
    private static final int MAX_MEGABYTES = 8;

    private static final Set<PosixFilePermission> OWNERS_FOLDER = PosixFilePermissions.fromString("rwx------");
    private static final Set<PosixFilePermission> OWNERS_FILE = PosixFilePermissions.fromString("rw-------");

    private PrivateFile() {}

    /** The whole file, unless it is far larger than any that the gateway writes. */
    public static byte[] read(Path file) throws IOException {
        if (Files.size(file) > MAX_MEGABYTES << 20) {
            throw new IOException(file + " is larger than " + MAX_MEGABYTES + " MB");
        }
        return Files.readAllBytes(file);
    }

    /** Makes a folder, or closes one that is there to others. */
    public static void makeFolder(Path folder) throws IOException {
        Files.createDirectories(parent(folder));
        Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(OWNERS_FOLDER));
        Files.setPosixFilePermissions(folder, OWNERS_FOLDER);
        handOver(folder);
    }

    /** Replaces a file so that a crash leaves either the old content or the new. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + AtomicFile.DRAFT);
        Files.deleteIfExists(draft);
        try {
            try (FileChannel channel = open(draft, StandardOpenOption.WRITE)) {
                writeAll(channel, content);
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        AtomicFile.force(parent(file));
    }

    public static void append(Path file, byte[] content) throws IOException {
        try (FileChannel channel = open(file, StandardOpenOption.APPEND)) {
            writeAll(channel, content);
        }
    }

    /** Opens a file, making it and its folder if need be. */
    public static FileChannel open(Path file, OpenOption mode) throws IOException {
        Path folder = parent(file);
        if (!Files.isDirectory(folder)) {
            makeFolder(folder);
        }
        if (!Files.exists(file)) {
            FileChannel.open(
                            file,
                            Set.of(StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS),
                            PosixFilePermissions.asFileAttribute(OWNERS_FILE))
                    .close();
            handOver(file);
        }
        return FileChannel.open(file, mode, LinkOption.NOFOLLOW_LINKS);
    }

    private static void handOver(Path path) throws IOException {
        UserPrincipal owner = Files.getOwner(parent(path));
        if (Files.getOwner(path).getName().equals("root") && !owner.getName().equals("root")) {
            Files.getFileAttributeView(path, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                    .setOwner(owner);
        }
    }

    private static void writeAll(FileChannel channel, byte[] content) throws IOException {
        ByteBuffer rest = ByteBuffer.wrap(content);
        while (rest.hasRemaining()) {
            channel.write(rest);
        }
    }

    private static Path parent(Path path) {
        return Objects.requireNonNull(path.toAbsolutePath().getParent());
    }
}
