package org.crosspatch.config.identities;

import java.util.List;
import org.crosspatch.config.problem.Problem;
import org.crosspatch.config.problem.RefusedException;

/** The pairs of radio numbers and MCPTT IDs. They are part of the configuration, whose revision guards changes here too. */
public interface IdentityBook {
    int MAX_CSV_BYTES = 16 << 20;

    /** Those in force whose number, ID or alias holds the text, in any letter case; the empty text finds all. */
    Page search(String text, int offset, int limit) throws RefusedException;

    /** Adds a radio or changes its entry, and gives the new revision. Mistakes name {@code radio}, {@code mcptt} or {@code alias}. */
    String put(String revision, String radio, String mcptt, String alias, String author) throws RefusedException;

    /** Gives the new revision. */
    String remove(String revision, int radio, String author) throws RefusedException;

    /** What importing a file would do. Its mistakes are in the answer, not thrown. */
    Import preview(byte[] csv, Mode mode) throws RefusedException;

    /** Imports every row or, throwing {@code INVALID} with the bad rows, none. */
    Import importCsv(String revision, byte[] csv, Mode mode, String author) throws RefusedException;

    /** The columns {@code radio}, {@code mcptt} and {@code alias}, in UTF-8. */
    byte[] exportCsv() throws RefusedException;

    /** What becomes of the radios that a file does not list. */
    enum Mode {
        /** They stay. */
        MERGE,
        /** They are removed. */
        REPLACE
    }

    record Row(int radio, String mcptt, String alias) {}

    /** Some rows, and how many match in all. */
    record Page(String revision, int total, List<Row> rows) {}

    /**
     * What an import does.
     *
     * @param revision after a preview, the one to import with; after an import, the new one
     * @param sample the first 50 rows that are added or changed
     */
    record Import(
            String revision,
            List<Problem> mistakes,
            int added,
            int changed,
            int unchanged,
            int removed,
            List<Row> sample) {}
}
