package org.crosspatch.sip.routing;

/** What the sending of a request depends on. */
public enum RequestKind {
    INVITE,
    /** Any answer will do, so a challenge is not taken up, and a failure is not logged. */
    PROBE,
    OTHER;

    public static RequestKind of(String method) {
        return method.equals("INVITE") ? INVITE : OTHER;
    }
}
