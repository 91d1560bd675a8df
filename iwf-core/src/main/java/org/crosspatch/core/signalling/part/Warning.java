package org.crosspatch.core.signalling.part;

/** An MCPTT warning (TS 24.379 4.4). Peers word them differently, so compare the codes. */
public record Warning(int code, String text) implements Part {
    public static final Warning SESSION_TYPE_NOT_SUPPORTED =
            new Warning(100, "function not allowed due to unsupported session type");
    public static final Warning BROADCAST_CALL = new Warning(105, "subscription not allowed in a broadcast group call");
    public static final Warning MAY_NOT_CALL_PRIVATELY = new Warning(107, "user not authorised to make private calls");
    public static final Warning PROCEEDED_WITHOUT_REQUIRED =
            new Warning(111, "group call proceeded without all required group members");
    public static final Warning REQUIRED_MEMBERS_MISSING =
            new Warning(112, "group call abandoned due to required group members not part of the group session");
    public static final Warning NO_GROUP_DOCUMENT = new Warning(113, "group document does not exist");
    public static final Warning GROUP_DOCUMENT_UNAVAILABLE = new Warning(114, "unable to retrieve group document");
    public static final Warning GROUP_DISABLED = new Warning(115, "group is disabled");
    public static final Warning NOT_A_MEMBER = new Warning(116, "user is not part of the MCPTT group");
    public static final Warning IS_PREARRANGED_GROUP =
            new Warning(117, "the group identity indicated in the request is a prearranged group");
    public static final Warning IS_CHAT_GROUP =
            new Warning(118, "the group identity indicated in the request is a chat group");
    public static final Warning MAY_NOT_INITIATE =
            new Warning(119, "user is not authorised to initiate the group call");
    public static final Warning NOT_AFFILIATED = new Warning(120, "user is not affiliated to this group");
    public static final Warning MAY_NOT_JOIN = new Warning(121, "user is not authorised to join the group call");
    public static final Warning TOO_MANY_PARTICIPANTS = new Warning(122, "too many participants");
    public static final Warning SESSION_EXISTS = new Warning(123, "MCPTT session already exists");
    public static final Warning MAY_NOT_BE_CALLED_PRIVATELY =
            new Warning(127, "user not authorised to be called in private call");
    public static final Warning FOCUS_ASSIGNED = new Warning(128, "isfocus already assigned");
    public static final Warning NO_SUCH_CALL = new Warning(137, "the indicated group call does not exist");
    public static final Warning CONFERENCE_EVENTS_NOT_ALLOWED =
            new Warning(138, "subscription of conference events not allowed");
    public static final Warning INTEGRITY_CHECK_FAILED = new Warning(139, "integrity protection check failed");
    public static final Warning CANNOT_DECRYPT = new Warning(140, "unable to decrypt XML content");
    public static final Warning MAY_INITIATE_TEMPORARY =
            new Warning(147, "user is authorized to initiate a temporary group call");
    public static final Warning REGROUPED = new Warning(148, "MCPTT group is regrouped");
    public static final Warning INFO_PENDING = new Warning(149, "SIP INFO request pending");
    public static final Warning INVALID_COMBINATION =
            new Warning(150, "invalid combinations of data received in MIME body");
    public static final Warning NO_SUCH_GROUP =
            new Warning(163, "the group identity indicated in the request does not exist");
}
