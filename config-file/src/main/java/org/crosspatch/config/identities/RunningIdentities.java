package org.crosspatch.config.identities;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.crosspatch.config.edit.ConfigurationDocument;
import org.crosspatch.config.edit.Editor;
import org.crosspatch.config.edit.Reconfigurable;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.core.address.Identity;

/** The identities of a running gateway. Each change goes through the configuration's editor. */
public final class RunningIdentities implements IdentityBook {
    private static final int SAMPLE_ROWS = 50;

    private final Editor editor;
    private final Reconfigurable engine;

    public RunningIdentities(Editor editor, Reconfigurable engine) {
        this.editor = editor;
        this.engine = engine;
    }

    @Override
    public Page search(String text, int offset, int limit) {
        // The revision first: should a change come between the two, the page is refused rather than believed.
        String revision = editor.onDisk().source().revision();
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        List<Identity> found = inForce().stream()
                .filter(identity -> Stream.of(
                                identity.radio().toString(), identity.mcptt().uri(), identity.alias())
                        .anyMatch(part -> part.toLowerCase(Locale.ROOT).contains(wanted)))
                .toList();
        return new Page(
                revision,
                found.size(),
                rows(found.stream().skip(Math.max(0, offset)).limit(Math.max(0, limit))));
    }

    @Override
    public String put(String revision, String radio, String mcptt, String alias, String author)
            throws RefusedException {
        IdentityRows one = new IdentityRows();
        one.add(0, radio, mcptt, alias);
        return apply(revision, one, Mode.MERGE, author).revision();
    }

    @Override
    public String remove(String revision, int radio, String author) throws RefusedException {
        ConfigurationDocument disk = editor.onDisk(revision);
        List<Identity> left = new ArrayList<>(identitiesOf(disk));
        if (!left.removeIf(identity -> identity.radio().number() == radio)) {
            throw new RefusedException(
                    RefusedException.Reason.NOT_FOUND, "Radio " + radio + " is not listed. It may be removed already.");
        }
        return editor.apply(revision, disk.withIdentities(left), author).revision();
    }

    @Override
    public Import preview(byte[] csv, Mode mode) throws RefusedException {
        ConfigurationDocument disk = editor.onDisk();
        return describe(disk.source().revision(), IdentityCsv.read(csv).applyTo(identitiesOf(disk), mode));
    }

    @Override
    public Import importCsv(String revision, byte[] csv, Mode mode, String author) throws RefusedException {
        return apply(revision, IdentityCsv.read(csv), mode, author);
    }

    @Override
    public byte[] exportCsv() {
        return IdentityCsv.write(inForce()).getBytes(StandardCharsets.UTF_8);
    }

    private Import apply(String revision, IdentityRows rows, Mode mode, String author) throws RefusedException {
        ConfigurationDocument disk = editor.onDisk(revision);
        IdentityRows.Outcome outcome = rows.applyTo(identitiesOf(disk), mode);
        if (!outcome.mistakes().isEmpty()) {
            Problem first = outcome.mistakes().get(0);
            throw new RefusedException(
                    RefusedException.Reason.INVALID,
                    "Nothing was changed. " + (first.line() > 0 ? "Row " + first.line() + ": " : "") + first.problem()
                            + " " + first.remedy(),
                    outcome.mistakes());
        }
        return describe(
                editor.apply(revision, disk.withIdentities(outcome.identities()), author)
                        .revision(),
                outcome);
    }

    private List<Identity> inForce() {
        return engine.configuration().core().identities().all();
    }

    private static List<Identity> identitiesOf(ConfigurationDocument document) throws RefusedException {
        return document.configuration().core().identities().all();
    }

    private static Import describe(String revision, IdentityRows.Outcome outcome) {
        return new Import(
                revision,
                outcome.mistakes(),
                outcome.added(),
                outcome.changed(),
                outcome.unchanged(),
                outcome.removed(),
                rows(outcome.addedOrChanged().stream().limit(SAMPLE_ROWS)));
    }

    private static List<Row> rows(Stream<Identity> identities) {
        return identities
                .map(identity ->
                        new Row(identity.radio().number(), identity.mcptt().uri(), identity.alias()))
                .toList();
    }
}
