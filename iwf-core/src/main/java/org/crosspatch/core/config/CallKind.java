package org.crosspatch.core.config;

import java.util.stream.Stream;
import org.crosspatch.core.signalling.part.Warning;

/** The kinds of call that the gateway carries, and the ways in which they differ. */
public enum CallKind {
    PREARRANGED(true, false),
    CHAT(false, false),
    BROADCAST(true, true),
    /** A broadcast to those who have joined a chat group. */
    CHAT_BROADCAST(false, true);

    private final boolean byInvitation;
    private final boolean oneWay;

    CallKind(boolean byInvitation, boolean oneWay) {
        this.byInvitation = byInvitation;
        this.oneWay = oneWay;
    }

    /** Whether a received {@code session-type} is that of one of these kinds. */
    public static boolean isCarried(String sessionType) {
        return Stream.of(values()).anyMatch(kind -> kind.sessionType().equalsIgnoreCase(sessionType));
    }

    /** The {@code session-type} in its INVITEs. */
    public String sessionType() {
        return byInvitation ? "prearranged" : "chat";
    }

    /** What a caller is told who asks for another session type (TS 24.379 6.3.5.2). */
    public Warning wrongSessionType() {
        return byInvitation ? Warning.IS_PREARRANGED_GROUP : Warning.IS_CHAT_GROUP;
    }

    /** Whether members are invited, and the caller waits for their answers. Otherwise each calls in by itself. */
    public boolean invitesMembers() {
        return byInvitation;
    }

    /** Whether the first caller only joins, and so needs no right to initiate and no earlier affiliation. */
    public boolean isOpenToJoin() {
        return !byInvitation;
    }

    /** Whether it outlasts the hang time, and goes on with one participant left. */
    public boolean lastsWhileJoined() {
        return !byInvitation;
    }

    /** Whether only the caller may talk, and nobody is told who listens. */
    public boolean isOneWay() {
        return oneWay;
    }

    public CallKind asBroadcast() {
        return byInvitation ? BROADCAST : CHAT_BROADCAST;
    }
}
