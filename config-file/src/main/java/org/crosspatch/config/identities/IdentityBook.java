package org.crosspatch.config.identities;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.crosspatch.config.edit.ConfigurationDocument;
import org.crosspatch.config.edit.ConfigurationEditor;
import org.crosspatch.config.edit.Reconfigurable;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.schema.RadioName;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.address.RadioAddress;

/** The pairs of radio numbers and MCPTT IDs. They are part of the configuration, whose revision guards changes here too. */
public final class IdentityBook {
    public static final int MAX_CSV_BYTES = 16 << 20;

    private static final int SAMPLE_ROWS = 50;

    /** What becomes of the radios that a file does not list, in the fleets that it has radios of. */
    public enum Mode {
        /** They stay. */
        MERGE,
        /** They are removed. */
        REPLACE
    }

    /** One identity. The name of the unnamed fleet is empty. */
    public record Row(int radio, String mcptt, String alias, String fleet) {}

    /** Some rows, and how many match in all. */
    public record Page(String revision, int total, List<Row> rows) {}

    /**
     * What an import does.
     *
     * @param revision after a preview, the one to import with; after an import, the new one
     * @param sample the first 50 rows that are added or changed
     * @param fleets those that the file has radios of, and so the only ones that change; the unnamed one is empty
     */
    public record Import(
            String revision,
            List<Problem> mistakes,
            int added,
            int changed,
            int unchanged,
            int removed,
            List<Row> sample,
            List<String> fleets,
            List<Problem> warnings) {}

    private final ConfigurationEditor editor;
    private final Reconfigurable engine;

    public IdentityBook(ConfigurationEditor editor, Reconfigurable engine) {
        this.editor = editor;
        this.engine = engine;
    }

    /** Those in force whose number, ID, alias or fleet holds the text, in any letter case; the empty text finds all. */
    public Page search(String text, int offset, int limit) {
        // The revision is read first. If a change comes between the two reads, an edit based on this page is refused.
        String revision = editor.onDisk().source().revision();
        String wanted = text.strip().toLowerCase(Locale.ROOT);
        List<Identity> found = inForce().stream()
                .filter(identity -> Stream.of(
                                RadioName.spell(
                                        identity.fleet().name(),
                                        identity.radio().number()),
                                identity.mcptt().uri(),
                                identity.alias())
                        .anyMatch(part -> part.toLowerCase(Locale.ROOT).contains(wanted)))
                .toList();
        return new Page(
                revision,
                found.size(),
                rows(found.stream().skip(Math.max(0, offset)).limit(Math.max(0, limit))));
    }

    /** The one radio, if it is listed. */
    public Page find(RadioAddress radio) {
        String revision = editor.onDisk().source().revision();
        List<Row> found =
                rows(inForce().stream().filter(identity -> identity.address().equals(radio)));
        return new Page(revision, found.size(), found);
    }

    /** The names of the fleets that channels or identities are in. */
    public List<String> namedFleets() {
        return Stream.concat(
                        engine.configuration().core().identities().fleets().stream(),
                        inForce().stream().map(Identity::fleet))
                .filter(Fleet::isNamed)
                .map(Fleet::name)
                .distinct()
                .sorted()
                .toList();
    }

    /** Adds a radio or changes its entry, and gives the new revision. Mistakes name the argument that they are in. */
    public String put(String revision, String fleet, String radio, String mcptt, String alias, String author)
            throws RefusedException {
        IdentityRows one = new IdentityRows(Fleet.UNNAMED);
        one.add(0, fleet, radio, mcptt, alias);
        return apply(revision, one, Mode.MERGE, author).revision();
    }

    /** Gives the new revision. */
    public String remove(String revision, Fleet fleet, int radio, String author) throws RefusedException {
        ConfigurationDocument disk = editor.onDisk(revision);
        List<Identity> left = new ArrayList<>(identitiesOf(disk));
        if (!left.removeIf(
                identity -> identity.fleet().equals(fleet) && identity.radio().number() == radio)) {
            throw new RefusedException(
                    RefusedException.Reason.NOT_FOUND,
                    "Radio " + radio + (fleet.isNamed() ? " of fleet " + fleet : "")
                            + " is not listed. It may be removed already.");
        }
        return editor.apply(revision, disk.withIdentities(left), author).revision();
    }

    /** What importing a file would do. Its mistakes are in the answer, not thrown. */
    public Import preview(byte[] csv, Fleet fleet, Mode mode) throws RefusedException {
        ConfigurationDocument disk = editor.onDisk();
        IdentityRows rows = IdentityCsv.read(csv, fleet);
        return describe(disk.source().revision(), rows, rows.applyTo(identitiesOf(disk), mode));
    }

    /** Imports every row or, throwing {@code INVALID} with the bad rows, none. */
    public Import importCsv(String revision, byte[] csv, Fleet fleet, Mode mode, String author)
            throws RefusedException {
        return apply(revision, IdentityCsv.read(csv, fleet), mode, author);
    }

    /** In UTF-8. */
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
                rows,
                outcome);
    }

    private List<Identity> inForce() {
        return engine.configuration().core().identities().all();
    }

    private static List<Identity> identitiesOf(ConfigurationDocument document) throws RefusedException {
        return document.configuration().core().identities().all();
    }

    private Import describe(String revision, IdentityRows offered, IdentityRows.Outcome outcome) {
        return new Import(
                revision,
                outcome.mistakes(),
                outcome.added(),
                outcome.changed(),
                outcome.unchanged(),
                outcome.removed(),
                rows(outcome.addedOrChanged().stream().limit(SAMPLE_ROWS)),
                offered.fleets().stream().map(Fleet::name).toList(),
                offered.warnings(engine.configuration().core().identities()));
    }

    private static List<Row> rows(Stream<Identity> identities) {
        return identities
                .map(identity -> new Row(
                        identity.radio().number(),
                        identity.mcptt().uri(),
                        identity.alias(),
                        identity.fleet().name()))
                .toList();
    }
}
