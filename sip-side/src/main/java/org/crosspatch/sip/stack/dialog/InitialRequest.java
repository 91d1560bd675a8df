package org.crosspatch.sip.stack.dialog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.Tokens;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.SipMessage;

/** Our side of a request outside any dialog, which may open one. */
public final class InitialRequest implements RequestSeries {
    private final String callId = Tokens.next() + Tokens.next();
    private final String tag = Tokens.next();
    private final String from;
    private final String target;
    private final Hop hop;
    private Hop server;
    private List<Header> inviteCredentials = List.of();
    private long sequence;

    public InitialRequest(String fromUri, String requestUri, Hop hop) {
        this.from = "<" + fromUri + ">;tag=" + tag;
        this.target = requestUri;
        this.hop = hop;
        this.server = hop;
    }

    /** The request; another call gives its next attempt. */
    public SipMessage request(String method) {
        return SipMessage.request(method, target)
                .with("From", from)
                .with("To", "<" + target + ">")
                .with("Call-ID", callId)
                .with("CSeq", nextSequence() + " " + method);
    }

    public Hop hop() {
        return hop;
    }

    /** The server that was asked last, or whose response is being handled. */
    public Hop server() {
        return server;
    }

    public DialogId id() {
        return new DialogId(callId, tag);
    }

    /** The dialog that a response opens, or a NOTIFY that overtook it. */
    public SipDialog dialog(SipMessage fromPeer) {
        List<String> routes = new ArrayList<>(SipDialog.recordedRoutes(fromPeer));
        if (!fromPeer.isRequest()) {
            Collections.reverse(routes);
        }
        String remote = fromPeer.header(fromPeer.isRequest() ? "From" : "To").orElseThrow();
        SipDialog dialog = new SipDialog(id(), from, remote, target, routes, server, this::nextSequence);
        dialog.onInviteAnswered(inviteCredentials);
        dialog.refreshTarget(fromPeer);
        return dialog;
    }

    @Override
    public void onServerChosen(Hop chosen) {
        server = chosen;
    }

    @Override
    public void onInviteAnswered(List<Header> credentials) {
        inviteCredentials = credentials;
    }

    @Override
    public long nextSequence() {
        return ++sequence;
    }
}
