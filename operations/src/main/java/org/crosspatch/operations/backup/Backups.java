package org.crosspatch.operations.backup;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.ConfigurationEditor.Applied;
import org.crosspatch.config.edit.ConfigurationEditor.Preview;
import org.crosspatch.config.edit.RestartRules;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.keys.KeyRing;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.store.KeyFile;
import org.crosspatch.keys.store.PassphraseCipher;
import org.crosspatch.operations.alarm.AlarmHistory;
import org.crosspatch.operations.emergency.EmergencyHistory;
import org.crosspatch.operations.history.CallHistoryRecorder;
import org.crosspatch.storage.AtomicFile;

/** Makes and restores backups. The running parts own the state's files, so a restored state waits for the next start. */
public final class Backups {
    public static final int MAX_BYTES = 32 << 20;

    private static final String PENDING = RestartRules.PENDING_RESTORE;
    private static final String FAILED = "restore-failed.zip";
    private static final List<String> LEFT_OUT = List.of(
            CallHistoryRecorder.FOLDER,
            AlarmHistory.FOLDER,
            EmergencyHistory.FOLDER,
            KeyFile.FOLDER,
            TlsFiles.FOLDER + "/" + TlsFiles.OWN,
            PENDING,
            FAILED,
            "lost+found");

    /** This machine's audit trail is never overwritten. */
    private static final List<String> AUDIT_TRAIL =
            List.of("configuration-history", "web/audit.log", "web/audit.log.1");

    private final ConfigurationEditor editor;
    private final Path stateDir;
    private final KeyRing ring;

    public Backups(ConfigurationEditor editor, Path stateDir, KeyRing ring) {
        this.editor = editor;
        this.stateDir = stateDir;
        this.ring = ring;
    }

    /** Unpacks a backup that has been restored since the last start. Call it before anything reads the folder. */
    public static void finishRestore(Path stateDir, Monitor monitor) {
        Path pending = stateDir.resolve(PENDING);
        if (!Files.exists(pending)) {
            return;
        }
        List<String> kept = Stream.concat(
                        LEFT_OUT.stream(), AUDIT_TRAIL.stream().filter(name -> Files.exists(stateDir.resolve(name))))
                .toList();
        try (InputStream in = Files.newInputStream(pending)) {
            BackupFile.read(in, (file, content) -> {
                if (kept.stream().noneMatch(file::startsWith)) {
                    AtomicFile.write(withoutLinks(stateDir, file), content);
                }
            });
            Files.delete(pending);
        } catch (IOException e) {
            boolean movedAside =
                    pending.toFile().renameTo(stateDir.resolve(FAILED).toFile());
            monitor.raiseAlarm(
                    "restore",
                    Severity.MINOR,
                    "The backup's state and accounts are not wholly restored: " + AtomicFile.reason(e) + ".",
                    "Check the state folder and its disk, and then "
                            + (movedAside ? "restore the backup again." : "restart the gateway."));
        }
    }

    /** A zip file of the configuration and the state folder, without the histories and the keys. It holds secrets: admins only. */
    public byte[] make() throws RefusedException {
        try {
            byte[] backup = BackupFile.write(editor.inForce().source(), stateDir, stateFiles());
            if (backup.length > MAX_BYTES) {
                throw new IOException("it would be too large to restore");
            }
            return backup;
        } catch (IOException e) {
            throw new RefusedException(
                    Reason.UNAVAILABLE,
                    "No backup can be made: " + AtomicFile.reason(e) + ". Check what lies in " + stateDir + ".");
        }
    }

    /** The same with the keys, encrypted under a passphrase of at least 12 characters. It is no zip file. */
    public byte[] make(String passphrase) throws RefusedException {
        byte[] zip = make();
        byte[] keys;
        try {
            keys = ring.export().reveal();
        } catch (KeyException e) {
            throw refusal(Reason.UNAVAILABLE, e);
        }
        try {
            return EncryptedBackupFile.write(keys, zip, passphrase);
        } catch (KeyException e) {
            throw refusal(Reason.INVALID, e);
        }
    }

    /**
     * Checks a backup and puts its configuration in force. Its state, accounts and certificate replace the present ones at
     * the next start, as the answer's {@code needsRestart} says. An encrypted backup's keys are added at once; a plain one
     * needs no passphrase.
     *
     * @param confirmed the groups that it may remove although they have an emergency
     */
    public Applied restore(byte[] backup, String passphrase, String author, List<String> confirmed)
            throws RefusedException {
        if (!PassphraseCipher.isOne(backup)) {
            return restoreZip(backup, author, confirmed);
        }
        EncryptedBackupFile file;
        try {
            file = EncryptedBackupFile.read(backup, passphrase);
        } catch (KeyException e) {
            throw refusal(Reason.INVALID, e);
        }
        Applied applied = restoreZip(file.zip(), author, confirmed);
        try {
            ring.restore(file.keys());
            return applied;
        } catch (KeyException e) {
            throw new RefusedException(Reason.UNAVAILABLE, "All but the keys is restored. " + e.getMessage());
        }
    }

    private synchronized Applied restoreZip(byte[] backup, String author, List<String> confirmed)
            throws RefusedException {
        Applied applied = editor.restore(check(backup), author, confirmed);
        try {
            AtomicFile.write(stateDir.resolve(PENDING), backup);
        } catch (IOException e) {
            throw new RefusedException(
                    Reason.UNAVAILABLE,
                    "The configuration is restored, but not the state and accounts: " + AtomicFile.reason(e)
                            + ". Free some disk space, and restore the backup again.");
        }
        Preview done = applied.done();
        List<String> waiting = editor.current().awaitingRestart();
        return new Applied(
                applied.revision(),
                new Preview(
                        done.mistakes(),
                        done.warnings(),
                        done.changes(),
                        done.interruptions(),
                        done.endedEmergencies(),
                        waiting,
                        done.diff()));
    }

    private static String check(byte[] backup) throws RefusedException {
        try {
            if (backup.length > MAX_BYTES) {
                throw new IOException("it is larger than " + (MAX_BYTES >> 20) + " MB");
            }
            return BackupFile.read(new ByteArrayInputStream(backup), (file, content) -> {});
        } catch (IOException e) {
            throw new RefusedException(
                    Reason.INVALID,
                    "This file cannot be restored: " + e.getMessage()
                            + ". Nothing was changed. Choose a backup as it was downloaded.");
        }
    }

    private List<Path> stateFiles() throws IOException {
        List<Path> files = new ArrayList<>();
        Path root = stateDir.toRealPath();
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile() && isWanted(root.relativize(file))) {
                    files.add(root.relativize(file));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                if (failure instanceof NoSuchFileException || !isWanted(root.relativize(file))) {
                    return FileVisitResult.CONTINUE;
                }
                throw failure;
            }
        });
        return files;
    }

    private static boolean isWanted(Path file) {
        return !AtomicFile.isDraft(file) && LEFT_OUT.stream().noneMatch(file::startsWith);
    }

    private static Path withoutLinks(Path stateDir, Path file) throws IOException {
        Path place = stateDir;
        for (Path name : file) {
            place = place.resolve(name);
            if (Files.isSymbolicLink(place)) {
                throw new IOException(place + " is a link, and may lead out of the state folder");
            }
        }
        return place;
    }

    private static RefusedException refusal(Reason reason, KeyException cause) {
        return new RefusedException(reason, String.valueOf(cause.getMessage()));
    }
}
