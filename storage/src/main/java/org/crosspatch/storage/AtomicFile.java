package org.crosspatch.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Replaces a file so that a crash or a power cut leaves either the old content or the new. The file keeps its owner and
 * permissions, and a link to it stays a link. A new one can be read only by its owner.
 */
public final class AtomicFile {
    private static final Logger LOG = LoggerFactory.getLogger(AtomicFile.class);
    static final String DRAFT = ".new";

    /** The most that a backup or a standby takes in one file. */
    private static final int MAX_MEGABYTES = 32;

    private AtomicFile() {}

    /** The whole of a file in the state folder, unless it is too large to be one of ours. */
    public static byte[] read(Path file) throws IOException {
        if (Files.size(file) > MAX_MEGABYTES << 20) {
            throw new IOException("it is larger than " + MAX_MEGABYTES + " MB");
        }
        return Files.readAllBytes(file);
    }

    public static void write(Path file, byte[] content) throws IOException {
        writeIf(file, content, () -> true);
    }

    /** Asks at the last moment, with the new content safely on the disk, whether to go ahead; gives the answer. */
    public static boolean writeIf(Path file, byte[] content, BooleanSupplier goAhead) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = Files.createTempFile(folder, "." + target.getFileName() + ".", DRAFT);
        try {
            Files.write(draft, content);
            if (Files.exists(target)) {
                copyRights(target, draft);
            }
            force(draft);
            if (!goAhead.getAsBoolean()) {
                return false;
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        force(folder);
        return true;
    }

    public static boolean isDraft(Path file) {
        return file.toString().endsWith(DRAFT);
    }

    /** Why a file could not be used, to follow a colon. */
    public static String reason(IOException failure) {
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the folder's place";
        }
        return failure instanceof AccessDeniedException ? "permission is denied" : String.valueOf(failure.getMessage());
    }

    private static void copyRights(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        PosixFileAttributes rights = Files.readAttributes(from, PosixFileAttributes.class);
        view.setPermissions(rights.permissions());
        try {
            view.setGroup(rights.group());
            view.setOwner(rights.owner());
        } catch (FileSystemException e) {
            LOG.debug("Only root can give a file away, so {} is now this user's", from);
        }
    }

    static void force(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }
}
