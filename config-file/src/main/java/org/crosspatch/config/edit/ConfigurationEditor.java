package org.crosspatch.config.edit;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.crosspatch.config.identities.IdentityBook;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;

/**
 * Reads and changes the configuration file, and puts changes in force.
 *
 * <p>A <em>tree</em> is the file as nested {@code Map<String, Object>}, {@code List<Object>} and {@code String}, with keys
 * in lower case, and without the {@code identities}, which are the {@link IdentityBook}'s and stay as they are. In a tree
 * that is sent back, numbers and booleans may stand for strings, and a null or blank value leaves its key out. A stored
 * secret reads as the empty string: sent back blank it is kept, and with its key left out it is removed.
 *
 * <p>A <em>revision</em> names the file's exact content. A change names the revision that it was made from, and is refused
 * with {@code CONFLICT} if the file has changed since, here or on disk. An <em>author</em> is an account's name.
 */
public interface ConfigurationEditor {
    /** This editor has a technician's rights, and counts a change that needs more as a mistake. That one has an admin's. */
    ConfigurationEditor asAdmin();

    Schema schema();

    /** Asks the machine each time, so that what was just plugged in shows. */
    Devices devices();

    /** The file as it is now. The tree is the caller's own mutable copy. */
    Current current() throws RefusedException;

    /** What applying a tree would do. Its mistakes are in the answer, not thrown. */
    Preview preview(String revision, Map<String, Object> tree) throws RefusedException;

    /** Saves a tree and puts it in force, touching only what changed. Mistakes are thrown as {@code INVALID}. */
    Applied apply(String revision, Map<String, Object> tree, String author) throws RefusedException;

    /** The versions that have been in force, newest first; the last 50 are kept. */
    List<Version> history();

    /** What going back to a version of the history would do. */
    Preview previewRollback(long version) throws RefusedException;

    /** Makes a version of the history the newest, identities included. */
    Applied rollback(String revision, long version, String author) throws RefusedException;

    /** What to offer for fields of the kinds {@code SERIAL_PORT} and {@code SOUND_CARD}, and this machine's IP addresses. */
    record Devices(List<String> serialPorts, List<String> soundCards, List<String> addresses) {}

    /**
     * The file.
     *
     * @param mistakes those of a file that was edited on disk; if it is not even YAML, the tree is the one in force
     * @param inForce false if the file was edited on disk and is not applied yet; applying its own tree does that
     * @param awaitingRestart a sentence for each saved change that waits for a restart
     */
    record Current(
            String revision,
            Map<String, Object> tree,
            List<Problem> mistakes,
            List<Problem> warnings,
            boolean inForce,
            List<String> awaitingRestart) {}

    /**
     * What a change would do, in sentences. With mistakes it cannot be applied, and only they are filled in.
     *
     * @param changes such as "Channel ridge: nac changes from 0x293 to 0x294."; at most 200 and a count of the rest
     * @param interruptions the links and calls that it drops
     * @param needsRestart what takes effect only at the next start
     * @param diff the file's text in unified diff format, with secrets masked
     */
    record Preview(
            List<Problem> mistakes,
            List<Problem> warnings,
            List<String> changes,
            List<String> interruptions,
            List<String> needsRestart,
            String diff) {}

    /** The new revision, and what was done. */
    record Applied(String revision, Preview done) {}

    /** One version in the history; its summary is one sentence on what it changed. */
    record Version(long number, Instant at, String author, String summary) {}
}
