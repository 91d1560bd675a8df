package org.crosspatch.config.edit;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationException;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.storage.AtomicFile;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The configuration file, and the files that go with it. */
public record ConfigurationFile(Path path) {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigurationFile.class);
    private static final String APPLY_REQUEST = "apply-request";
    private static final String APPLYING = "apply-request.taken";
    private static final Duration TAKE_LIMIT = Duration.ofSeconds(3);
    private static final Duration APPLY_LIMIT = Duration.ofSeconds(30);
    private static final Duration POLL = Duration.ofMillis(50);

    /** Saves a text, unless the file is no longer at the revision from which that was made. */
    public void save(String revision, ConfigurationText text) throws RefusedException {
        try {
            if (!AtomicFile.writeIf(path, text.bytes(), () -> revision().equals(revision))) {
                throw conflict();
            }
        } catch (IOException e) {
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    path + " cannot be saved: " + AtomicFile.reason(e)
                            + ". Nothing was changed. Free some disk space, or check who owns the file and its folder.");
        }
    }

    /** The configuration that last ran. It lies beside the file, as a damaged file cannot say where the state folder is. */
    public Optional<Configuration> lastGood() {
        try {
            return Optional.of(Configuration.read(new ConfigurationText(
                    path, ConfigurationText.read(lastGoodFile()).text())));
        } catch (ConfigurationException e) {
            return Optional.empty();
        }
    }

    /** Takes over the configuration that the other gateway of a pair has in force. */
    public void adopt(Configuration theirs) throws IOException {
        ConfigurationText own = read();
        if (!own.text().equals(theirs.source().text())) {
            keepAsReplaced(own);
            AtomicFile.write(path, theirs.source().bytes());
            keepAsLastGood(theirs.source());
        }
    }

    /** Asks a gateway that runs on this state folder to apply the file. False if none has begun within 3 s, or finished within 30 s more. */
    public static boolean requestApply(Path stateDir) throws IOException {
        if (!Files.isDirectory(stateDir)) {
            return false;
        }
        AtomicFile.write(stateDir.resolve(APPLY_REQUEST), new byte[0]);
        return awaitGone(stateDir.resolve(APPLY_REQUEST), TAKE_LIMIT)
                && awaitGone(stateDir.resolve(APPLYING), APPLY_LIMIT);
    }

    /** The request is renamed while it is served, so that its maker can wait for the end, and another can be made meanwhile. */
    static void serveApplyRequest(Path stateDir, Runnable apply) {
        File applying = stateDir.resolve(APPLYING).toFile();
        if (stateDir.resolve(APPLY_REQUEST).toFile().renameTo(applying)) {
            try {
                apply.run();
            } finally {
                if (!applying.delete()) {
                    LOG.warn("{} cannot be deleted. Check the state folder.", applying);
                }
            }
        }
    }

    private static boolean awaitGone(Path file, Duration limit) {
        long deadline = System.nanoTime() + limit.toNanos();
        while (Files.exists(file) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(POLL.toNanos());
        }
        return !Files.exists(file);
    }

    static RefusedException conflict() {
        return new RefusedException(
                RefusedException.Reason.CONFLICT,
                "Somebody else has changed the configuration meanwhile, so nothing was changed. Load it again and repeat your change.");
    }

    /** A file that cannot be read counts as an empty one. */
    ConfigurationText read() {
        try {
            return ConfigurationText.read(path);
        } catch (ConfigurationException e) {
            return new ConfigurationText(path, "");
        }
    }

    public void keepAsLastGood(ConfigurationText text) {
        keep(lastGoodFile(), text);
    }

    /** Keeps an edit on disk that never came into force, and is about to be overwritten. */
    void keepAsReplaced(ConfigurationText text) {
        keep(path.resolveSibling(path.getFileName() + ".replaced"), text);
    }

    private String revision() {
        return read().revision();
    }

    private Path lastGoodFile() {
        return path.resolveSibling("." + path.getFileName() + ".last-good");
    }

    private static void keep(Path copy, ConfigurationText text) {
        try {
            AtomicFile.write(copy, text.bytes());
        } catch (IOException e) {
            LOG.warn(
                    "{} cannot be saved: {}. Check who owns the folder, and that it has room.",
                    copy,
                    AtomicFile.reason(e));
        }
    }
}
