package org.crosspatch.keys.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Set;
import org.crosspatch.keys.material.KeyException;
import org.jspecify.annotations.Nullable;

/**
 * The store's file, {@code keys/store} in the state folder, which only that folder's owner can read. The service and
 * the command line may both change it: each change is made under a lock, and replaces the file whole or not at all.
 */
public final class KeyFile {
    public static final String FOLDER = "keys";

    private static final int MAX_MEGABYTES = 32;

    private static final Set<PosixFilePermission> OWNERS_FOLDER = PosixFilePermissions.fromString("rwx------");
    private static final Set<PosixFilePermission> OWNERS_FILE = PosixFilePermissions.fromString("rw-------");

    /** A file lock belongs to the whole process, so its threads take turns here first. */
    private static final Object PROCESS_LOCK = new Object();

    public interface Change {
        Holdings apply(Holdings before) throws KeyException;
    }

    private record Reading(ByteBuffer content, Holdings holdings) {}

    private final Path stateFolder;
    private final Path folder;
    private final Path file;
    /** The service looks twice a second, and mostly finds the same. */
    private volatile @Nullable Reading last;

    public KeyFile(Path stateFolder) {
        this.stateFolder = stateFolder;
        folder = stateFolder.resolve(FOLDER);
        file = folder.resolve("store");
    }

    public Holdings read() throws KeyException {
        try {
            if (Files.size(file) > MAX_MEGABYTES << 20) {
                throw new KeyException("The key store " + file + " is larger than " + MAX_MEGABYTES
                        + " MB, so it is damaged. Move it away, then restore a backup or enter the keys again.");
            }
            ByteBuffer content = ByteBuffer.wrap(Files.readAllBytes(file));
            Reading known = last;
            if (known == null || !known.content().equals(content)) {
                known = new Reading(content, StoreFormat.read(content.array()));
                last = known;
            }
            return known.holdings();
        } catch (NoSuchFileException e) {
            return Holdings.EMPTY;
        } catch (IOException e) {
            throw failure("read", e);
        }
    }

    /** Returns what the file holds afterwards. A file that cannot be read is never written over. */
    public Holdings change(Change change) throws KeyException {
        synchronized (PROCESS_LOCK) {
            try {
                Files.createDirectories(folder);
                Files.setPosixFilePermissions(folder, OWNERS_FOLDER);
                handOver(folder);
                try (FileChannel lock = open(folder.resolve("lock"), CREATE)) {
                    lock.lock();
                    Holdings before = read();
                    Holdings after = change.apply(before);
                    if (!after.equals(before)) {
                        replace(StoreFormat.write(after));
                    }
                    return after;
                }
            } catch (IOException e) {
                throw failure("written", e);
            }
        }
    }

    private void replace(byte[] content) throws IOException {
        Path draft = folder.resolve("store.new");
        Files.deleteIfExists(draft);
        try (FileChannel channel = open(draft, CREATE_NEW)) {
            Channels.newOutputStream(channel).write(content);
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel entries = FileChannel.open(folder, READ)) {
            entries.force(true);
        }
    }

    private FileChannel open(Path path, OpenOption creation) throws IOException {
        FileChannel channel = FileChannel.open(
                path,
                Set.of(creation, WRITE, LinkOption.NOFOLLOW_LINKS),
                PosixFilePermissions.asFileAttribute(OWNERS_FILE));
        try {
            handOver(path);
            return channel;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** What root writes from the command line must stay readable by the service. */
    private void handOver(Path path) throws IOException {
        UserPrincipal service = Files.getOwner(stateFolder);
        FileOwnerAttributeView view =
                Files.getFileAttributeView(path, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        if (view.getOwner().getName().equals("root") && !view.getOwner().equals(service)) {
            view.setOwner(service);
        }
    }

    private KeyException failure(String verb, IOException cause) {
        String remedy = cause instanceof AccessDeniedException
                ? "Only the gateway's own user may use it: run the command with sudo."
                : "Check that the state folder is a folder, on a disk with room.";
        return new KeyException("The key store " + file + " cannot be " + verb + ". " + remedy, cause);
    }
}
