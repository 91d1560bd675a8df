package org.crosspatch.core.floor.message;

import java.util.List;

/** Why the floor was denied or revoked. The same number means different things in the two messages. */
public record RejectCause(int code, String phrase) {
    public static final RejectCause DENY_ANOTHER_HAS_FLOOR = new RejectCause(1, "");
    public static final RejectCause DENY_ONLY_PARTICIPANT = new RejectCause(3, "");
    public static final RejectCause DENY_RECEIVE_ONLY = new RejectCause(5, "");
    public static final RejectCause DENY_QUEUE_FULL = new RejectCause(7, "");
    public static final RejectCause REVOKE_ONLY_PARTICIPANT = new RejectCause(1, "");
    public static final RejectCause REVOKE_TOO_LONG = new RejectCause(2, "");
    public static final RejectCause REVOKE_NO_PERMISSION = new RejectCause(3, "");
    public static final RejectCause REVOKE_PRE_EMPTED = new RejectCause(4, "");

    private static final List<String> DENIALS = List.of(
            "somebody else is talking",
            "the server has a fault",
            "nobody else is in the call",
            "it must wait before it asks again",
            "it may only listen",
            "the server is out of resources",
            "too many are waiting");
    private static final List<String> REVOCATIONS = List.of(
            "nobody else is left in the call",
            "the over is too long",
            "it has no permission to talk",
            "a more urgent talker wants it",
            "cause 5",
            "the server is out of resources",
            "another user ended its over");

    /** The cause in plain words, as it is meant in a Floor Deny or a Floor Revoke. */
    public String explain(FloorMessage.Type message) {
        List<String> meanings = message == FloorMessage.Type.DENY ? DENIALS : REVOCATIONS;
        return code >= 1 && code <= meanings.size() ? meanings.get(code - 1) : "cause " + code;
    }
}
