package org.crosspatch.config.edit;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.ConfigurationText;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.config.schema.TopLevelSettings;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.storage.AtomicFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads and changes the configuration file, and puts changes in force, one at a time.
 *
 * <p>A <em>tree</em> is the file as nested {@code Map<String, Object>}, {@code List<Object>} and {@code String}, with keys
 * in lower case, and without the {@code identities}, which are the {@code IdentityBook}'s and stay as they are. In a tree
 * that is sent back, numbers and booleans may stand for strings, and a null or blank value leaves its key out. A stored
 * secret reads as the empty string: sent back blank it is kept, and with its key left out it is removed.
 *
 * <p>A <em>revision</em> names the file's exact content. A change names the revision that it was made from, and is refused
 * with {@code CONFLICT} if the file has changed since, here or on disk. An <em>author</em> is an account's name. A change
 * that needs more than the author's {@link Rights} counts as a mistake.
 *
 * <p>A change that removes a group with an emergency or an alert is refused with {@code CONFLICT}, unless that group's ID
 * is among the <em>confirmed</em> ones.
 */
public final class ConfigurationEditor {
    private static final Logger LOG = LoggerFactory.getLogger(ConfigurationEditor.class);
    private static final String ALARM = "configuration";
    private static final String ON_DISK = "file on disk";

    /** What to offer for fields of the kinds {@code SERIAL_PORT} and {@code SOUND_CARD}, and this machine's IP addresses. */
    public record Devices(List<String> serialPorts, List<String> soundCards, List<String> addresses) {}

    /**
     * The file.
     *
     * @param mistakes those of a file that was edited on disk; if it is not even YAML, the tree is the one in force
     * @param inForce false if the file was edited on disk and is not applied yet; applying its own tree does that
     * @param awaitingRestart a sentence for each saved change that waits for a restart
     */
    public record Current(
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
     * @param endedEmergencies the groups that it removes although they have an emergency or an alert
     * @param needsRestart what takes effect only at the next start
     * @param diff the file's text in unified diff format, with secrets masked
     */
    public record Preview(
            List<Problem> mistakes,
            List<Problem> warnings,
            List<String> changes,
            List<String> interruptions,
            List<Reconfigurable.EndedEmergency> endedEmergencies,
            List<String> needsRestart,
            String diff) {}

    /** The new revision, and what was done. */
    public record Applied(String revision, Preview done) {}

    /** One version in the history; its summary is one sentence on what it changed. */
    public record Version(long number, Instant at, String author, String summary) {}

    private final Reconfigurable engine;
    private final Monitor monitor;
    private final RestartRules restarts;
    private final ConfigurationFile file;
    private final ConfigurationHistory versions;

    /** The text in force as it was last read, for as long as there is memory to spare. */
    private SoftReference<@Nullable ConfigurationDocument> inForce = new SoftReference<>(null);

    public ConfigurationEditor(Reconfigurable engine, Monitor monitor) {
        this.engine = engine;
        this.monitor = monitor;
        restarts = new RestartRules(engine.configuration());
        file = new ConfigurationFile(engine.configuration().source().file());
        versions = new ConfigurationHistory(engine.stateDir());
    }

    /** Call it once the gateway has started: the configuration then counts as the last good one. */
    public synchronized void recordStart() {
        addToHistory(engine.configuration(), ON_DISK, "The gateway started with it.");
    }

    public Schema schema() {
        return Forms.schema(engine.configuration());
    }

    /** Asks the machine each time, so that what was just plugged in shows. */
    public Devices devices() {
        return Forms.devices();
    }

    /** The file as it is now. The tree is the caller's own mutable copy. */
    public synchronized Current current() {
        ConfigurationDocument disk = onDisk();
        SectionValues shown = basis(disk)
                .values()
                .withList(IdentitySettings.SECTION.key(), List.of())
                .withoutSecrets();
        return new Current(
                disk.source().revision(),
                shown.tree(),
                disk.mistakes(),
                disk.warnings(),
                isInForce(disk.source()),
                Stream.concat(
                                restarts.neededFor(engine.configuration()).stream(),
                                RestartRules.pendingRestore(engine.stateDir()).stream())
                        .toList());
    }

    /** The versions that have been in force, newest first; the last 50 are kept. */
    public List<Version> history() {
        try {
            return versions.list();
        } catch (IOException e) {
            LOG.warn("The configuration's history cannot be read: {}", AtomicFile.reason(e));
            return List.of();
        }
    }

    /** What applying a tree would do. Its mistakes are in the answer, not thrown. */
    public synchronized Preview preview(String revision, Map<String, Object> tree, Rights rights)
            throws RefusedException {
        return preview(basis(onDisk(revision)).editedForPreview(tree, rights, inForce()));
    }

    /** Saves a tree and puts it in force, touching only what changed. Mistakes are thrown as {@code INVALID}. */
    public Applied apply(String revision, Map<String, Object> tree, String author, Rights rights)
            throws RefusedException {
        return apply(revision, tree, author, rights, List.of());
    }

    public synchronized Applied apply(
            String revision, Map<String, Object> tree, String author, Rights rights, List<String> confirmed)
            throws RefusedException {
        ConfigurationDocument disk = onDisk(revision);
        return commit(disk, basis(disk).editedTo(tree, rights), author, confirmed);
    }

    /** What going back to a version of the history would do. */
    public synchronized Preview previewRollback(long version, Rights rights) throws RefusedException {
        return preview(basis(onDisk()).replacedBy(version(version), rights));
    }

    /** Makes a version of the history the newest, identities included. */
    public synchronized Applied rollback(
            String revision, long version, String author, Rights rights, List<String> confirmed)
            throws RefusedException {
        ConfigurationDocument disk = onDisk(revision);
        return commit(disk, basis(disk).replacedBy(version(version), rights), author, confirmed);
    }

    /** Saves and applies a text that was made from the file at a revision. */
    public synchronized Applied apply(String revision, ConfigurationDocument next, String author)
            throws RefusedException {
        return commit(onDisk(revision), next, author, List.of());
    }

    /** Saves and applies a backup's text. The folders stay this machine's, so that a backup cannot choose where it is unpacked. */
    public synchronized Applied restore(String text, String author, List<String> confirmed) throws RefusedException {
        ConfigurationDocument saved = read(text);
        List<String> folders = List.of(TopLevelSettings.STATE_DIR.key(), TopLevelSettings.PLUGIN_DIR.key());
        return commit(
                onDisk(),
                saved.isYaml()
                        ? saved.editedTo(saved.values().withValuesOf(inForce().values(), folders))
                        : saved,
                author,
                confirmed);
    }

    /** Applies the file as it is on disk. If it has mistakes, what is in force stays, with an alarm. */
    public synchronized void reload() {
        // Read anew even if its text is the same, as a token file or the plugin folder may have changed.
        ConfigurationDocument disk = read(file.read().text());
        try {
            putInForce(disk, preview(disk), ON_DISK);
        } catch (RefusedException e) {
            raiseAlarm(
                    disk.mistakes().isEmpty()
                            ? String.valueOf(e.getMessage())
                            : describe(disk.mistakes().get(0)));
        }
    }

    /** Reloads if a command has changed the file and asked for that. */
    public void reloadIfAsked() {
        ConfigurationFile.serveApplyRequest(engine.stateDir(), this::reload);
    }

    /** Says that the file on disk is not what the gateway runs, until one is applied. */
    public void raiseAlarm(String why) {
        monitor.raiseAlarm(
                ALARM,
                Severity.MINOR,
                file.path() + " cannot be used, so the last good configuration is in force. " + why,
                "Fix the file and reload it, or apply a configuration on the web pages. 'crosspatch check' lists every mistake.");
    }

    public synchronized ConfigurationDocument inForce() {
        ConfigurationDocument known = inForce.get();
        if (known == null) {
            known = ConfigurationDocument.of(engine.configuration());
            inForce = new SoftReference<>(known);
        }
        return known;
    }

    public synchronized ConfigurationDocument onDisk() {
        ConfigurationText source = file.read();
        return isInForce(source) ? inForce() : read(source.text());
    }

    /** The file, which must be at that revision. */
    public ConfigurationDocument onDisk(String revision) throws RefusedException {
        ConfigurationDocument disk = onDisk();
        if (!disk.source().revision().equals(revision)) {
            throw ConfigurationFile.conflict();
        }
        return disk;
    }

    private boolean isInForce(ConfigurationText source) {
        return source.text().equals(engine.configuration().source().text());
    }

    private ConfigurationDocument read(String text) {
        return ConfigurationDocument.of(
                new ConfigurationText(file.path(), text), engine.configuration().drivers());
    }

    private ConfigurationDocument basis(ConfigurationDocument disk) {
        return disk.isYaml() ? disk : inForce();
    }

    private String version(long number) throws RefusedException {
        try {
            return versions.text(number)
                    .orElseThrow(() -> new RefusedException(
                            RefusedException.Reason.NOT_FOUND,
                            "Version " + number + " is not in the history. Choose one from the list."));
        } catch (IOException e) {
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    "Version " + number + " cannot be read: " + AtomicFile.reason(e) + ". Check the state folder.");
        }
    }

    private Preview preview(ConfigurationDocument next) throws RefusedException {
        if (!next.mistakes().isEmpty()) {
            return new Preview(next.mistakes(), List.of(), List.of(), List.of(), List.of(), List.of(), "");
        }
        Configuration wanted = next.configuration();
        return new Preview(
                List.of(),
                Stream.concat(
                                next.warnings().stream(),
                                Stream.concat(
                                        RestartRules.foreignAddresses(wanted).stream(),
                                        RestartRules.foreignMediaAddresses(wanted)))
                        .toList(),
                ConfigurationDiff.between(inForce(), next),
                engine.interruptions(wanted),
                engine.endedEmergencies(wanted),
                restarts.neededFor(wanted),
                ConfigurationDiff.diff(inForce(), next));
    }

    private Applied commit(
            ConfigurationDocument disk, ConfigurationDocument next, String author, List<String> confirmed)
            throws RefusedException {
        ConfigurationText wanted = next.configuration().source();
        Preview preview = preview(next);
        requireConfirmed(preview, confirmed);
        if (!wanted.equals(disk.source())) {
            if (!isInForce(disk.source()) && !disk.source().text().isEmpty()) {
                file.keepAsReplaced(disk.source());
            }
            file.save(disk.source().revision(), wanted);
        }
        putInForce(next, preview, author);
        return new Applied(wanted.revision(), preview);
    }

    private static void requireConfirmed(Preview preview, List<String> confirmed) throws RefusedException {
        List<Problem> unconfirmed = preview.endedEmergencies().stream()
                .filter(ended -> !confirmed.contains(ended.group()))
                .map(ended -> new Problem(
                        "groups",
                        0,
                        ended.warning(),
                        "Cancel it first if the caller is safe. To go ahead all the same, tick the group's box on the page (load it again if there is none), or add end-emergency="
                                + ended.group() + " to the API request's query."))
                .toList();
        if (!unconfirmed.isEmpty()) {
            throw new RefusedException(
                    RefusedException.Reason.CONFLICT,
                    "This would remove a group with an emergency or an alert, so nothing was changed.",
                    unconfirmed);
        }
    }

    private void putInForce(ConfigurationDocument next, Preview preview, String author) throws RefusedException {
        Configuration wanted = next.configuration();
        boolean answered = engine.apply(wanted);
        inForce = new SoftReference<>(next);
        List<String> changes = preview.changes();
        String summary =
                changes.isEmpty() ? "No setting changes." : changes.get(0) + (changes.size() > 1 ? " And more." : "");
        addToHistory(wanted, author, summary);
        monitor.clearAlarm(ALARM);
        LOG.info("Configuration applied ({}). {}", author, summary);
        preview.endedEmergencies().forEach(ended -> LOG.warn("{}", ended.warning()));
        preview.needsRestart().forEach(sentence -> LOG.warn("{}", sentence));
        if (!answered) {
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    "The configuration is saved, but the gateway did not confirm that it is in force. Read the log, and restart the gateway.");
        }
    }

    private void addToHistory(Configuration configuration, String author, String summary) {
        // A change that waits for a restart is not yet known to start.
        if (restarts.neededFor(configuration).isEmpty()) {
            file.keepAsLastGood(configuration.source());
        }
        try {
            versions.add(configuration.source().text(), author, summary);
        } catch (IOException e) {
            LOG.warn(
                    "This configuration cannot be added to the history: {}. Check the state folder.",
                    AtomicFile.reason(e));
        }
    }

    private static String describe(Problem mistake) {
        return (mistake.line() > 0 ? "Line " + mistake.line() + ": " : "") + mistake.problem();
    }
}
