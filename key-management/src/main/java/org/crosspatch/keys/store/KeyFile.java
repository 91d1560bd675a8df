package org.crosspatch.keys.store;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.storage.PrivateFile;
import org.jspecify.annotations.Nullable;

/**
 * The store's file, {@code keys/store} in the state folder, which only that folder's owner can read. The service and
 * the command line may both change it: each change is made under a lock, and replaces the file whole or not at all.
 */
public final class KeyFile {
    public static final String FOLDER = "keys";

    private static final int MAX_MEGABYTES = 32;

    /** A file lock belongs to the whole process, so its threads take turns here first. */
    private static final Object PROCESS_LOCK = new Object();

    public interface Change {
        KeyStoreContents apply(KeyStoreContents before) throws KeyException;
    }

    private record Reading(ByteBuffer content, KeyStoreContents contents) {}

    private final Path folder;
    private final Path file;
    /** The service looks twice a second, and mostly finds the same. */
    private volatile @Nullable Reading last;

    public KeyFile(Path stateFolder) {

        folder = stateFolder.resolve(FOLDER);
        file = folder.resolve("store");
    }

    public KeyStoreContents read() throws KeyException {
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
            return known.contents();
        } catch (NoSuchFileException e) {
            return KeyStoreContents.EMPTY;
        } catch (IOException e) {
            throw failure("read", e);
        }
    }

    /** Returns what the file holds afterwards. A file that cannot be read is never written over. */
    public KeyStoreContents change(Change change) throws KeyException {
        synchronized (PROCESS_LOCK) {
            try {
                PrivateFile.makeFolder(folder);
                try (FileChannel lock = PrivateFile.open(folder.resolve("lock"), WRITE)) {
                    lock.lock();
                    KeyStoreContents before = read();
                    KeyStoreContents after = change.apply(before);
                    if (!after.equals(before)) {
                        PrivateFile.replace(file, StoreFormat.write(after));
                    }
                    return after;
                }
            } catch (IOException e) {
                throw failure("written", e);
            }
        }
    }

    private KeyException failure(String verb, IOException cause) {
        String remedy = cause instanceof AccessDeniedException
                ? "Only the gateway's own user may use it: run the command with sudo."
                : "Check that the state folder is a folder, on a disk with room.";
        return new KeyException("The key store " + file + " cannot be " + verb + ". " + remedy, cause);
    }
}
