package org.crosspatch.sip.stack.message;

/** A message or body that cannot be understood. The text says why, and is fit to send back to the peer. */
public final class MalformedException extends Exception {
    public MalformedException(String reason) {
        super(reason);
    }

    public MalformedException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
