package org.crosspatch.keys.document;

import org.crosspatch.keys.material.KeyException;
import org.crosspatch.storage.SavedText;

/** A file of keys as text, however it was saved. */
public final class KeyText {
    public static final int MAX_BYTES = 1 << 20;

    private KeyText() {}

    public static String of(byte[] file) throws KeyException {
        if (file.length > MAX_BYTES) {
            throw new KeyException("The file is larger than 1 MB, which no file of keys is. Choose another.");
        }
        return SavedText.decode(file).strip();
    }
}
