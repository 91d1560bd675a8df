package org.crosspatch.core.floor.message;

/** Why the floor was denied or revoked. The same number means different things in the two messages. */
public record RejectCause(int code, String phrase) {
    public static final RejectCause DENY_ANOTHER_HAS_FLOOR = new RejectCause(1, "");
    public static final RejectCause DENY_ONLY_PARTICIPANT = new RejectCause(3, "");
    public static final RejectCause DENY_RECEIVE_ONLY = new RejectCause(5, "");
    public static final RejectCause DENY_QUEUE_FULL = new RejectCause(7, "");
    public static final RejectCause REVOKE_TOO_LONG = new RejectCause(2, "");
    public static final RejectCause REVOKE_NO_PERMISSION = new RejectCause(3, "");
    public static final RejectCause REVOKE_PRE_EMPTED = new RejectCause(4, "");
}
