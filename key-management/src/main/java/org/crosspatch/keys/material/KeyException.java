package org.crosspatch.keys.material;

/** A key or a message about keys cannot be used. The message is a sentence for the user, and never quotes material. */
public final class KeyException extends Exception {
    public KeyException(String sentence) {
        super(sentence);
    }

    public KeyException(String sentence, Throwable cause) {
        super(sentence, cause);
    }
}
