package org.crosspatch.sip.stack;

/** Thrown while a request is composed, to have it fail like one whose peer cannot be reached. The message is a clause. */
public final class UnsendableException extends RuntimeException {
    public UnsendableException(String why) {
        super(why);
    }
}
