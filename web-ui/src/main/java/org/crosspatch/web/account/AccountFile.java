package org.crosspatch.web.account;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.storage.PrivateFile;
import org.crosspatch.web.store.Json;
import org.crosspatch.web.store.WebFolder;

/** The file of accounts and tokens. It is read again whenever it has changed, as the console may write it too. */
final class AccountFile {
    private static final int VERSION = 1;

    /** A file lock keeps out other processes only. */
    private static final Object WRITING = new Object();

    private final Path file;
    private String seenStamp = "";
    private Content seen = Content.EMPTY;

    record User(String name, Role role, String passwordHash, Instant created) {
        User {
            List.of(name, role, passwordHash, created).forEach(Objects::requireNonNull);
        }
    }

    record Token(String name, Role role, String sha256, String createdBy, Instant created) {
        Token {
            List.of(name, role, sha256, createdBy, created).forEach(Objects::requireNonNull);
        }
    }

    record Content(int version, List<User> users, List<Token> tokens) {
        static final Content EMPTY = new Content(VERSION, List.of(), List.of());

        Content {
            users = List.copyOf(users);
            tokens = List.copyOf(tokens);
        }
    }

    /** Edits the two lists in place. */
    interface Change {
        void apply(List<User> users, List<Token> tokens) throws RefusedException;
    }

    AccountFile(Path stateDir) {
        file = WebFolder.file(stateDir, "accounts.json");
    }

    synchronized Content read() throws RefusedException {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            String stamp = now.fileKey() + " " + now.lastModifiedTime() + " " + now.size();
            if (!stamp.equals(seenStamp)) {
                Content content = Json.read(PrivateFile.read(file), Content.class);
                if (content.version() != VERSION) {
                    throw new IOException("Version " + content.version());
                }
                seen = content;
                seenStamp = stamp;
            }
            return seen;
        } catch (NoSuchFileException e) {
            return Content.EMPTY;
        } catch (IOException e) {
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    "The file web/accounts.json in the state folder is unreadable, damaged or from a newer Crosspatch. "
                            + "Put back a good copy, or move it away to start again with a set-up code.");
        }
    }

    void change(Change change) throws RefusedException {
        synchronized (WRITING) {
            try (FileChannel lock = PrivateFile.open(file.resolveSibling("accounts.lock"), StandardOpenOption.WRITE)) {
                lock.lock();
                Content before = read();
                List<User> users = new ArrayList<>(before.users());
                List<Token> tokens = new ArrayList<>(before.tokens());
                change.apply(users, tokens);
                PrivateFile.replace(
                        file, Json.write(new Content(VERSION, users, tokens)).getBytes(StandardCharsets.UTF_8));
                forget();
            } catch (IOException e) {
                throw new RefusedException(
                        RefusedException.Reason.UNAVAILABLE,
                        "The accounts could not be saved (" + e.getMessage()
                                + "). Check that the state folder has room and may be written.");
            }
        }
    }

    private synchronized void forget() {
        seenStamp = "";
    }
}
