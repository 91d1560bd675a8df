package org.crosspatch.sip.session;

import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Dialog;
import org.crosspatch.sip.routing.RequestKind;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.SipMessage;

/** What the two directions of one INVITE dialog share, and how it ends. */
final class InviteSession implements DialogUsage {
    private final UserAgent agent;
    private final SipDialog dialog;
    private final SessionParameters parameters;
    private final ListenerDispatch<Dialog.Listener> callbacks;
    private final OutgoingRequests outgoingRequests;
    private final IncomingRequests incomingRequests;
    private boolean ending;
    private boolean ended;

    /** @param weCalled whether we sent the first INVITE */
    InviteSession(
            UserAgent agent,
            SipDialog dialog,
            SessionParameters parameters,
            ListenerDispatch<Dialog.Listener> callbacks,
            boolean weCalled) {
        this.agent = agent;
        this.dialog = dialog;
        this.parameters = parameters;
        this.callbacks = callbacks;
        this.outgoingRequests = new OutgoingRequests(agent, this, weCalled);
        this.incomingRequests = new IncomingRequests(agent, this);
    }

    SipDialog dialog() {
        return dialog;
    }

    SessionParameters parameters() {
        return parameters;
    }

    ListenerDispatch<Dialog.Listener> callbacks() {
        return callbacks;
    }

    OutgoingRequests outgoingRequests() {
        return outgoingRequests;
    }

    IncomingRequests incomingRequests() {
        return incomingRequests;
    }

    boolean isOver() {
        return ending || ended;
    }

    @Override
    public RemoteSystem remoteSystem() {
        return agent.remoteSystem();
    }

    @Override
    public boolean isEnding() {
        return ending;
    }

    @Override
    public void onRequest(ServerTransaction transaction) {
        if (dialog.admits(transaction)) {
            incomingRequests.onRequest(transaction);
        }
    }

    @Override
    public void onAck(SipMessage ack) {
        incomingRequests.onAck(ack);
    }

    /** The peer's INVITE is complete, so whatever waited for that can go. */
    void onPeerSettled() {
        if (ending) {
            hangUp();
        } else {
            outgoingRequests.sendNext();
        }
    }

    void restartSessionTimer() {
        parameters.sessionTimer().restart(outgoingRequests::refresh, () -> abandon("the session timer ran out"));
    }

    /** Ends the call because the core says so. */
    void release() {
        if (isOver()) {
            return;
        }
        if (incomingRequests.isFirstInviteUnanswered()) {
            incomingRequests.refusePending(480);
            close();
        } else if (incomingRequests.isFirstAckAwaited()) {
            ending = true; // No BYE before the ACK (RFC 3261 section 15).
        } else {
            hangUp();
        }
    }

    /** Ends the call with a BYE because the peer has failed. */
    void abandon(String reason) {
        if (!ended) {
            hangUp();
            callbacks.tell(listener -> listener.onLost(reason));
        }
    }

    /** The peer has lost the call, so there is nobody to send a BYE to. */
    void onLost(String reason) {
        if (!ended) {
            close();
            callbacks.tell(listener -> listener.onLost(reason));
        }
    }

    /** The peer has ended the call. */
    void onEnded(String reason) {
        if (!ended) {
            close();
            callbacks.tell(listener -> listener.onEnded(reason));
        }
    }

    void close() {
        ended = true;
        ending = false;
        parameters.sessionTimer().stop();
        incomingRequests.stop();
        outgoingRequests.stop();
        agent.dialogs().remove(dialog.id());
    }

    private void hangUp() {
        close();
        sendBye(agent, dialog);
    }

    static void sendBye(UserAgent agent, SipDialog dialog) {
        SipMessage bye = agent.write(dialog.request("BYE"), Content.EMPTY, null);
        agent.send(RequestKind.OTHER, dialog, local -> bye, response -> {});
    }
}
