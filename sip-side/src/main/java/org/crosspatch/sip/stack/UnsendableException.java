package org.crosspatch.sip.stack;

/** Thrown while a request is composed, to have it fail with a local 500. The message is a clause. */
public final class UnsendableException extends RuntimeException {
    public UnsendableException(String why) {
        super(why);
    }
}
