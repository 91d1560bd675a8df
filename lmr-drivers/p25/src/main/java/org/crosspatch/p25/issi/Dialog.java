package org.crosspatch.p25.issi;

import java.util.Optional;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.SipMessage;

/** What requests within one call have in common, from the gateway's side. */
record Dialog(String callId, String local, String remote, String target) {
    /** Of an INVITE that the gateway sent. */
    static Dialog asCaller(SipMessage invite, SipMessage answer) {
        return of(invite.callId(), invite.header("From"), answer.header("To"), answer);
    }

    /** Of an INVITE that the gateway answered. */
    static Dialog asCalled(SipMessage invite, SipMessage answer) {
        return of(invite.callId(), answer.header("To"), invite.header("From"), invite);
    }

    SipMessage request(Messages messages, String method, long sequence) {
        return messages.request(method, target, local, remote, callId, sequence);
    }

    private static Dialog of(String callId, Optional<String> local, Optional<String> remote, SipMessage fromPeer) {
        String peer = remote.orElseThrow();
        String target =
                fromPeer.value("Contact").orElse(HeaderValue.parse(peer)).uri();
        return new Dialog(callId, local.orElseThrow(), peer, target);
    }
}
