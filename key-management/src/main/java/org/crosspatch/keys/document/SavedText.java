package org.crosspatch.keys.document;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import org.crosspatch.keys.material.KeyException;

/** Text as people save it: UTF-8 or UTF-16, with or without a byte order mark. */
public final class SavedText {
    public static final int MAX_BYTES = 1 << 20;

    private SavedText() {}

    public static String of(byte[] file) throws KeyException {
        if (file.length > MAX_BYTES) {
            throw new KeyException("The file is larger than 1 MB, which no file of keys is. Choose another.");
        }
        return new String(file, charsetOf(file)).replace("\uFEFF", "").strip();
    }

    private static Charset charsetOf(byte[] file) {
        if (file.length < 2) {
            return UTF_8;
        } else if (file[0] == (byte) 0xFF || file[0] == (byte) 0xFE) {
            return UTF_16;
        } else if (file[0] == 0) {
            return UTF_16BE;
        }
        return file[1] == 0 ? UTF_16LE : UTF_8;
    }
}
