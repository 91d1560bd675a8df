package org.crosspatch.sip.session;

import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.message.SipMessage;

/** A call or a subscription, as the requests in its dialog find it. */
interface DialogUsage {
    /** Who may send requests in its dialog. */
    RemoteSystem remoteSystem();

    void onRequest(ServerTransaction transaction);

    default void onAck(SipMessage ack) {}

    /** Whether it has been told to end, and has yet to say so to the peer. */
    default boolean isEnding() {
        return false;
    }
}
