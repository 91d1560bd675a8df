package org.crosspatch.config.edit;

import java.io.IOException;
import java.lang.ref.SoftReference;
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
import org.crosspatch.storage.AtomicFile;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one way in which a running gateway's configuration changes: read, check, save, apply, remember. One change at a time. */
public final class Editor implements ConfigurationEditor {
    private static final Logger LOG = LoggerFactory.getLogger(Editor.class);
    private static final String ALARM = "configuration";
    private static final String ON_DISK = "file on disk";

    private final Reconfigurable engine;
    private final Monitor monitor;
    private final RestartRules restarts;
    private final ConfigurationFile file;
    private final ConfigurationHistory versions;

    /** The text in force as it was last read, for as long as there is memory to spare. */
    private SoftReference<@Nullable ConfigurationDocument> inForce = new SoftReference<>(null);

    public Editor(Reconfigurable engine, Monitor monitor) {
        this.engine = engine;
        this.monitor = monitor;
        restarts = new RestartRules(engine.configuration());
        file = new ConfigurationFile(engine.configuration().source().file());
        versions = new ConfigurationHistory(engine.stateDir());
    }

    /** The configuration has proved that it can start. */
    public synchronized void rememberStart() {
        remember(engine.configuration(), ON_DISK, "The gateway started with it.");
    }

    @Override
    public ConfigurationEditor asAdmin() {
        return new AdminEditor(this);
    }

    @Override
    public Schema schema() {
        return Forms.schema(engine.configuration());
    }

    @Override
    public Devices devices() {
        return Forms.devices();
    }

    @Override
    public synchronized Current current() {
        ConfigurationDocument disk = onDisk();
        SectionValues shown = basis(disk)
                .sheet()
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

    @Override
    public Preview preview(String revision, Map<String, Object> tree) throws RefusedException {
        return preview(revision, tree, Rights.TECHNICIAN);
    }

    @Override
    public Applied apply(String revision, Map<String, Object> tree, String author) throws RefusedException {
        return apply(revision, tree, author, Rights.TECHNICIAN);
    }

    @Override
    public List<Version> history() {
        try {
            return versions.list();
        } catch (IOException e) {
            LOG.warn("The configuration's history cannot be read: {}", AtomicFile.reason(e));
            return List.of();
        }
    }

    @Override
    public Preview previewRollback(long version) throws RefusedException {
        return previewRollback(version, Rights.TECHNICIAN);
    }

    @Override
    public Applied rollback(String revision, long version, String author) throws RefusedException {
        return rollback(revision, version, author, Rights.TECHNICIAN);
    }

    synchronized Preview preview(String revision, Map<String, Object> tree, Rights rights) throws RefusedException {
        return preview(basis(onDisk(revision)).previewing(tree, rights, inForce()));
    }

    synchronized Applied apply(String revision, Map<String, Object> tree, String author, Rights rights)
            throws RefusedException {
        ConfigurationDocument disk = onDisk(revision);
        return commit(disk, basis(disk).saying(tree, rights), author);
    }

    synchronized Preview previewRollback(long version, Rights rights) throws RefusedException {
        return preview(basis(onDisk()).replacedBy(version(version), rights));
    }

    synchronized Applied rollback(String revision, long version, String author, Rights rights) throws RefusedException {
        ConfigurationDocument disk = onDisk(revision);
        return commit(disk, basis(disk).replacedBy(version(version), rights), author);
    }

    /** Saves and applies a text that was made from the file at a revision. */
    public synchronized Applied apply(String revision, ConfigurationDocument next, String author)
            throws RefusedException {
        return commit(onDisk(revision), next, author);
    }

    /** Saves and applies a backup's text. The folders stay this machine's, so that a backup cannot choose where it is unpacked. */
    public synchronized Applied restore(String text, String author) throws RefusedException {
        ConfigurationDocument saved = read(text);
        List<String> folders = List.of(TopLevelSettings.STATE_DIR.key(), TopLevelSettings.PLUGIN_DIR.key());
        return commit(
                onDisk(),
                saved.isYaml()
                        ? saved.saying(saved.sheet().withValuesOf(inForce().sheet(), folders))
                        : saved,
                author);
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
        if (ConfigurationFile.takeApplyRequest(engine.stateDir())) {
            reload();
        }
    }

    /** Says that the file on disk is not what the gateway runs, until one is applied. */
    public void raiseAlarm(String why) {
        monitor.raiseAlarm(
                ALARM,
                file.path() + " cannot be used, so the last good configuration is in force. " + why,
                "Mend the file and reload it, or apply a configuration on the web pages. 'crosspatch check' lists every mistake.");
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
            return new Preview(next.mistakes(), List.of(), List.of(), List.of(), List.of(), "");
        }
        Configuration wanted = next.configuration();
        return new Preview(
                List.of(),
                Stream.concat(next.warnings().stream(), RestartRules.foreignAddresses(wanted).stream())
                        .toList(),
                Changes.between(inForce(), next),
                engine.interruptions(wanted),
                restarts.neededFor(wanted),
                Changes.diff(inForce(), next));
    }

    private Applied commit(ConfigurationDocument disk, ConfigurationDocument next, String author)
            throws RefusedException {
        ConfigurationText wanted = next.configuration().source();
        Preview preview = preview(next);
        if (!wanted.equals(disk.source())) {
            if (!isInForce(disk.source()) && !disk.source().text().isEmpty()) {
                file.keepAsReplaced(disk.source());
            }
            file.save(disk.source().revision(), wanted);
        }
        putInForce(next, preview, author);
        return new Applied(wanted.revision(), preview);
    }

    private void putInForce(ConfigurationDocument next, Preview preview, String author) throws RefusedException {
        Configuration wanted = next.configuration();
        boolean answered = engine.apply(wanted);
        inForce = new SoftReference<>(next);
        List<String> changes = preview.changes();
        String summary =
                changes.isEmpty() ? "No setting changes." : changes.get(0) + (changes.size() > 1 ? " And more." : "");
        remember(wanted, author, summary);
        monitor.clearAlarm(ALARM);
        LOG.info("Configuration applied ({}). {}", author, summary);
        preview.needsRestart().forEach(sentence -> LOG.warn("{}", sentence));
        if (!answered) {
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    "The configuration is saved, but the gateway did not confirm that it is in force. Read the log, and restart the gateway.");
        }
    }

    private void remember(Configuration configuration, String author, String summary) {
        // What waits for a restart has yet to show that it can start.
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
