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
import org.crosspatch.config.edit.ConfigurationEditor.Applied;
import org.crosspatch.config.edit.ConfigurationEditor.Preview;
import org.crosspatch.config.edit.Editor;
import org.crosspatch.config.edit.RestartRules;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.keys.store.KeyFile;
import org.crosspatch.operations.history.CallRecorder;
import org.crosspatch.operations.maintenance.Maintenance;
import org.crosspatch.storage.AtomicFile;

/** Makes and restores backups. The running parts own the state's files, so a restored state waits for the next start. */
public final class Backups {
    private static final String PENDING = RestartRules.PENDING_RESTORE;
    private static final String FAILED = "restore-failed.zip";
    private static final List<String> LEFT_OUT = List.of(
            CallRecorder.FOLDER, KeyFile.FOLDER, TlsFiles.FOLDER + "/" + TlsFiles.OWN, PENDING, FAILED, "lost+found");

    /** What tells who did what on this machine is never overwritten. */
    private static final List<String> RECORDS = List.of("configuration-history", "web/audit.log", "web/audit.log.1");

    private final Editor editor;
    private final Path stateDir;

    public Backups(Editor editor, Path stateDir) {
        this.editor = editor;
        this.stateDir = stateDir;
    }

    /** Unpacks a backup that has been restored since the last start. Call it before anything reads the folder. */
    public static void finishRestore(Path stateDir, Monitor monitor) {
        Path pending = stateDir.resolve(PENDING);
        if (!Files.exists(pending)) {
            return;
        }
        List<String> kept = Stream.concat(
                        LEFT_OUT.stream(), RECORDS.stream().filter(name -> Files.exists(stateDir.resolve(name))))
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
                    "The backup's state and accounts are not wholly restored: " + AtomicFile.reason(e) + ".",
                    "Check the state folder and its disk, and then "
                            + (movedAside ? "restore the backup again." : "restart the gateway."));
        }
    }

    public byte[] make() throws RefusedException {
        try {
            byte[] backup = BackupFile.write(editor.inForce().source(), stateDir, stateFiles());
            if (backup.length > Maintenance.MAX_BACKUP_BYTES) {
                throw new IOException("it would be too large to restore");
            }
            return backup;
        } catch (IOException e) {
            throw new RefusedException(
                    Reason.UNAVAILABLE,
                    "No backup can be made: " + AtomicFile.reason(e) + ". Check what lies in " + stateDir + ".");
        }
    }

    synchronized Applied restore(byte[] backup, String author) throws RefusedException {
        Applied applied = editor.restore(check(backup), author);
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
                        done.mistakes(), done.warnings(), done.changes(), done.interruptions(), waiting, done.diff()));
    }

    private static String check(byte[] backup) throws RefusedException {
        try {
            if (backup.length > Maintenance.MAX_BACKUP_BYTES) {
                throw new IOException("it is larger than " + (Maintenance.MAX_BACKUP_BYTES >> 20) + " MB");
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
}
