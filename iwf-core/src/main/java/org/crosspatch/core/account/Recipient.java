package org.crosspatch.core.account;

import org.crosspatch.core.address.Talkgroup;

/**
 * Somebody that speech, or the news of an emergency, should reach.
 *
 * @param name a user's MCPTT ID, a group's ID for its server, or a talkgroup and its channel in words
 * @param link the name of the channel or system that it is reached through; empty if there is none
 */
public record Recipient(Kind kind, String name, String link) {
    public enum Kind {
        TALKGROUP,
        MEMBER,
        SERVER
    }

    public static Recipient of(Talkgroup talkgroup) {
        return new Recipient(Kind.TALKGROUP, talkgroup.toString(), talkgroup.channel());
    }

    @Override
    public String toString() {
        return kind == Kind.SERVER ? "the server of " + name : name;
    }
}
