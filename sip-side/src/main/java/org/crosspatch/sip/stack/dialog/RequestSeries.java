package org.crosspatch.sip.stack.dialog;

import java.util.List;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.message.Header;

/** Our requests under one Call-ID and tag, as whoever sends one again needs to know them. */
public interface RequestSeries {
    /** Takes the next CSeq number. */
    long nextSequence();

    /** Notes the credentials of an INVITE, which its ACK must repeat (RFC 3261 13.2.2.4). */
    void onInviteAnswered(List<Header> credentials);

    /** Notes the server whose response is about to be handled, or that was asked last. */
    default void onServerChosen(Hop server) {}
}
