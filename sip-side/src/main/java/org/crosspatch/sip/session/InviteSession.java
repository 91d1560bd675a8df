package org.crosspatch.sip.session;

import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.SipMessage;

/** What the two directions of one INVITE dialog share, and how it ends. */
final class InviteSession implements DialogUsage {
    private final UserAgent agent;
    private final SipDialog dialog;
    private final SessionParameters terms;
    private final ListenerDispatch<Dialog.Listener> audience;
    private final OutgoingRequests ownRequests;
    private final IncomingRequests peerRequests;
    private boolean ending;
    private boolean ended;

    /** @param weCalled whether we sent the first INVITE */
    InviteSession(
            UserAgent agent,
            SipDialog dialog,
            SessionParameters terms,
            ListenerDispatch<Dialog.Listener> audience,
            boolean weCalled) {
        this.agent = agent;
        this.dialog = dialog;
        this.terms = terms;
        this.audience = audience;
        this.ownRequests = new OutgoingRequests(agent, this, weCalled);
        this.peerRequests = new IncomingRequests(agent, this);
    }

    SipDialog dialog() {
        return dialog;
    }

    SessionParameters terms() {
        return terms;
    }

    ListenerDispatch<Dialog.Listener> audience() {
        return audience;
    }

    OutgoingRequests ownRequests() {
        return ownRequests;
    }

    IncomingRequests peerRequests() {
        return peerRequests;
    }

    boolean isOver() {
        return ending || ended;
    }

    @Override
    public RemoteSystem counterpart() {
        return agent.counterpart();
    }

    @Override
    public boolean isEnding() {
        return ending;
    }

    @Override
    public void onRequest(ServerTransaction transaction) {
        if (dialog.admits(transaction)) {
            peerRequests.onRequest(transaction);
        }
    }

    @Override
    public void onAck(SipMessage ack) {
        peerRequests.onAck(ack);
    }

    /** The peer's INVITE is complete, so whatever waited for that can go. */
    void onPeerSettled() {
        if (ending) {
            hangUp();
        } else {
            ownRequests.sendNext();
        }
    }

    void restartSessionTimer() {
        terms.sessionTimer().restart(ownRequests::refresh, () -> abandon("the session timer ran out"));
    }

    /** Ends the call because the core says so. */
    void release() {
        if (isOver()) {
            return;
        }
        if (peerRequests.isFirstInviteUnanswered()) {
            peerRequests.refusePending(480);
            close();
        } else if (peerRequests.isFirstAckAwaited()) {
            ending = true; // No BYE before the ACK (RFC 3261 section 15).
        } else {
            hangUp();
        }
    }

    /** Ends the call with a BYE because the peer has failed. */
    void abandon(String reason) {
        if (!ended) {
            hangUp();
            audience.tell(listener -> listener.onEnded(reason));
        }
    }

    /** The peer has ended the call. */
    void onEnded(String reason) {
        if (!ended) {
            close();
            audience.tell(listener -> listener.onEnded(reason));
        }
    }

    void close() {
        ended = true;
        ending = false;
        terms.sessionTimer().stop();
        peerRequests.stop();
        ownRequests.stop();
        agent.dialogs().remove(dialog.id());
    }

    private void hangUp() {
        close();
        sendBye(agent, dialog);
    }

    static void sendBye(UserAgent agent, SipDialog dialog) {
        SipMessage bye = agent.write(dialog.request("BYE"), Content.EMPTY, null);
        agent.endpoint().request(dialog.hop(), local -> bye, response -> {});
    }
}
