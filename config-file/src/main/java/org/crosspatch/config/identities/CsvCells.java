package org.crosspatch.config.identities;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One cell of a CSV file, as spreadsheets write and read it. */
final class CsvCells {
    /** A spreadsheet that is set to semicolons starts a cell after each. */
    private static final String CELL_START = "(^|;)";

    private static final String FORMULA_FOLLOWS = "(?=['\"\\s]*+[=+\\-@\uFF1D\uFF0B\uFF0D\uFF20])";
    private static final Pattern FORMULA = Pattern.compile(CELL_START + FORMULA_FOLLOWS);
    private static final Pattern ESCAPED_FORMULA = Pattern.compile(CELL_START + "'" + FORMULA_FOLLOWS);

    private static final Pattern PLAIN_NUMBER = Pattern.compile("\\d++");
    /** Taken only with all of its digits, as one that is short of them may have been rounded. */
    private static final Pattern SCIENTIFIC = Pattern.compile("(\\d)[.,](\\d{1,7})[Ee]\\+?0?(\\d)");

    private static final Pattern FORCED_TEXT = Pattern.compile("'(\\d+)|=\"(\\d+)\"");
    private static final Pattern NO_FRACTION = Pattern.compile("(\\d+)[.,]00?");

    /** Thousands, but for the likes of 1.000, which could as well be 1. */
    private static final Pattern GROUPED = Pattern.compile("(?!\\d+[.,]000$)\\d{1,3}([ ,.'\u2019])\\d{3}(\\1\\d{3})?");

    private CsvCells() {}

    /** An apostrophe keeps text from becoming a formula. */
    static String escaped(String text) {
        return FORMULA.matcher(text).replaceAll("$1'");
    }

    static String unescaped(String cell) {
        return cell.indexOf('\'') < 0 ? cell : ESCAPED_FORMULA.matcher(cell).replaceAll("$1");
    }

    /** A whole number without what a spreadsheet adds to it. Anything else is left as it is. */
    static String number(String written) {
        if (PLAIN_NUMBER.matcher(written).matches()) {
            return written;
        }
        String cell = Normalizer.normalize(written, Normalizer.Form.NFKC);
        Matcher scientific = SCIENTIFIC.matcher(cell);
        if (scientific.matches() && scientific.group(2).length() == Integer.parseInt(scientific.group(3))) {
            return scientific.group(1) + scientific.group(2);
        }
        if (GROUPED.matcher(cell).matches() || FORCED_TEXT.matcher(cell).matches()) {
            return cell.replaceAll("\\D", "");
        }
        Matcher whole = NO_FRACTION.matcher(cell);
        return whole.matches() ? whole.group(1) : cell;
    }
}
