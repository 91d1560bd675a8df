package org.crosspatch.storage;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Turns a file into the same text whichever editor saved it. */
public final class SavedText {
    /** Stands for bytes that were not Unicode. They do no harm in a comment, so they count as a mistake only in a value. */
    public static final char UNDECODABLE = '\uFFFD';

    /** What comes along when an example is copied from a Markdown page. */
    private static final Pattern FENCE = Pattern.compile("(?m)^```[a-zA-Z]* *$");

    private SavedText() {}

    public static String decode(byte[] bytes) {
        String text = new String(bytes, charsetOf(bytes))
                .replace("\uFEFF", "") // byte order mark
                .replace("\u200B", "") // zero-width space
                .replace("\u001A", "") // end of file in DOS
                .replace('\u00A0', ' ') // no-break space
                .replace('\u202F', ' ') // narrow no-break space
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        return text.contains("```") ? FENCE.matcher(text).replaceAll("") : text;
    }

    /** By the byte order mark or, without one, by where the first character has its zero bytes (YAML 1.2, 5.2). */
    public static Charset charsetOf(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.startsWith("0000")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.matches("(fffe|..00)0000")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.matches("(feff|00..).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_8;
    }
}
