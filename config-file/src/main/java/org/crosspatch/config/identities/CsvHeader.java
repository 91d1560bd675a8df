package org.crosspatch.config.identities;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.crosspatch.config.schema.IdentitySettings;
import org.crosspatch.core.settings.Setting;

/**
 * The row that names the columns, and with it the file's separator.
 *
 * @param line counted from 1
 * @param start where that line begins in the text
 * @param names in lower case, without spaces, signs or a closing "id"
 */
record CsvHeader(int line, int start, CSVFormat format, List<String> names) {
    private static final int MAX_LINES_ABOVE = 1000;
    private static final int MAX_LENGTH = 4000;
    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

    static Optional<CsvHeader> find(String text) {
        int start = 0;
        int number = 0;
        for (String line : text.lines().limit(MAX_LINES_ABOVE).toList()) {
            number++;
            for (char separator : SEPARATORS) {
                CSVFormat format = CSVFormat.DEFAULT
                        .builder()
                        .setDelimiter(separator)
                        .setIgnoreEmptyLines(false)
                        .setIgnoreSurroundingSpaces(true)
                        .get();
                List<String> names = line.length() > MAX_LENGTH ? List.of() : namesIn(line, format);
                if (names.contains(IdentitySettings.RADIO.key()) && names.contains(IdentitySettings.MCPTT.key())) {
                    return Optional.of(new CsvHeader(number, start, format, names));
                }
            }
            start += line.length() + 1;
        }
        return Optional.empty();
    }

    static String nameOf(String cell) {
        String name = cell.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]|id\\W*$", "");
        // Passed over, this column would put every fleet's radios into the unnamed one.
        return name.equals("fleetname") ? IdentitySettings.FLEET.key() : name;
    }

    /** Its column, or -1. */
    int columnOf(Setting<?> key) {
        return names.indexOf(key.key());
    }

    private static List<String> namesIn(String line, CSVFormat format) {
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.stream()
                    .flatMap(row -> row.stream().map(CsvHeader::nameOf))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            // A title with a stray quote in it.
            return List.of();
        }
    }
}
