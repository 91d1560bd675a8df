package org.crosspatch.analog.console;

/** A session description that cannot be agreed to; the message says why, as the rest of a sentence. */
final class UnusableMediaException extends Exception {
    UnusableMediaException(String why) {
        super(why);
    }
}
