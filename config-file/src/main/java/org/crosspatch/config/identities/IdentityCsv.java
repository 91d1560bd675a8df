package org.crosspatch.config.identities;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.core.address.Fleet;
import org.crosspatch.core.address.Identity;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.storage.SavedText;

/** Reads and writes identities as CSV with the columns {@code radio}, {@code mcptt}, {@code alias} and {@code fleet}. */
public final class IdentityCsv {
    private static final Charset WESTERN_WINDOWS = Charset.forName("windows-1252");
    private static final String COLUMNS = "radio, mcptt and alias";

    private IdentityCsv() {}

    /** The column {@code fleet} is left out unless a radio is in a named one. */
    public static String write(List<Identity> identities) {
        StringBuilder out = new StringBuilder();
        CSVFormat format = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
        long columns = identities.stream().anyMatch(identity -> identity.fleet().isNamed()) ? 4 : 3;
        try {
            format.printRecord(
                    out,
                    Stream.of(
                                    IdentitySettings.RADIO,
                                    IdentitySettings.MCPTT,
                                    IdentitySettings.ALIAS,
                                    IdentitySettings.FLEET)
                            .limit(columns)
                            .map(Setting::key)
                            .toArray());
            for (Identity identity : identities) {
                format.printRecord(
                        out,
                        Stream.of(
                                        identity.radio().toString(),
                                        CsvCells.escaped(identity.mcptt().uri()),
                                        CsvCells.escaped(identity.alias()),
                                        identity.fleet().name())
                                .limit(columns)
                                .toArray());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    /** Reads a file, whose rows are in the given fleet unless they name one. */
    public static IdentityRows read(byte[] content, Fleet fleet) {
        IdentityRows rows = new IdentityRows(fleet);
        if (content.length > IdentityBook.MAX_CSV_BYTES) {
            rows.mistake(
                    0,
                    "",
                    "The file is larger than " + (IdentityBook.MAX_CSV_BYTES >> 20) + " MB.",
                    "Save only the columns " + COLUMNS + ".");
            return rows;
        }
        String text = decode(content);
        CsvHeader.find(text).ifPresentOrElse(header -> readRows(text, header, rows), () -> {
            if (text.startsWith("PK") || text.indexOf(0) >= 0) {
                rows.mistake(0, "", "This is not a text file.", "In the spreadsheet, choose Save As and then CSV.");
            } else {
                rows.mistake(
                        0,
                        "",
                        "No row names the columns.",
                        "Put a row with " + COLUMNS + " above the others, separated by commas, semicolons or tabs.");
            }
        });
        return rows;
    }

    /** What is not Unicode is taken to be what spreadsheets on Windows save in the Americas and western Europe. */
    private static String decode(byte[] content) {
        String text = SavedText.decode(content);
        if (text.indexOf(SavedText.UNDECODABLE) < 0
                || text.chars().anyMatch(letter -> letter > 0x7F && letter != SavedText.UNDECODABLE)) {
            return text;
        }
        return SavedText.decode(new String(content, WESTERN_WINDOWS).getBytes(StandardCharsets.UTF_8));
    }

    private static void readRows(String text, CsvHeader header, IdentityRows rows) {
        for (Setting<?> key : IdentitySettings.SECTION.settings()) {
            if (Collections.frequency(header.names(), key.key()) > 1) {
                rows.mistake(header.line(), key.key(), "Two columns have this name.", "Remove or rename one.");
                return;
            }
        }
        int line = header.line();
        RowLengthLimiter reader = new RowLengthLimiter(text, header.start());
        try (CSVParser parser = CSVParser.parse(reader, header.format())) {
            for (Iterator<CSVRecord> records = parser.iterator(); !rows.isFull() && records.hasNext(); line++) {
                readRow(records.next(), line, header, rows);
                reader.startRow();
            }
        } catch (IOException | UncheckedIOException e) {
            rows.mistake(
                    line,
                    "",
                    reader.isOverlong()
                            ? "This row is far too long, or a quote in it is not closed."
                            : "A quote in this row is not closed, or has text right after it.",
                    "Put the whole cell in quotes, and double each quote within it.");
        }
    }

    private static void readRow(CSVRecord row, int line, CsvHeader header, IdentityRows rows) {
        String radio = cell(row, header.columnOf(IdentitySettings.RADIO));
        boolean isHeader = !radio.isEmpty()
                && !Character.isDigit(radio.charAt(0))
                && CsvHeader.nameOf(radio).equals(IdentitySettings.RADIO.key());
        if (isHeader || row.stream().allMatch(String::isBlank)) {
            return;
        }
        if (row.stream().skip(header.names().size()).anyMatch(extra -> !extra.isBlank())) {
            rows.mistake(
                    line,
                    "",
                    "The row has more cells than the header has names.",
                    "Put quotes around a cell that has the separator in it.");
            return;
        }
        int alias = header.columnOf(IdentitySettings.ALIAS);
        rows.add(
                line,
                cell(row, header.columnOf(IdentitySettings.FLEET)),
                CsvCells.number(radio),
                CsvCells.unescaped(cell(row, header.columnOf(IdentitySettings.MCPTT))),
                alias < 0 ? null : CsvCells.unescaped(cell(row, alias)));
    }

    private static String cell(CSVRecord row, int column) {
        return column >= 0 && column < row.size() ? row.get(column).strip() : "";
    }
}
