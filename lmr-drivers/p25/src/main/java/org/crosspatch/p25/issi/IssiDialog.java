package org.crosspatch.p25.issi;

import java.util.Optional;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.SipMessage;

/** What requests within one call have in common, from the gateway's side. */
record IssiDialog(String callId, String local, String remote, String target) {
    /** Of an INVITE that the gateway sent. */
    static IssiDialog asCaller(SipMessage invite, SipMessage answer) {
        return of(invite.callId(), invite.header("From"), answer.header("To"), answer);
    }

    /** Of an INVITE that the gateway answered. */
    static IssiDialog asCalled(SipMessage invite, SipMessage answer) {
        return of(invite.callId(), answer.header("To"), invite.header("From"), invite);
    }

    SipMessage request(IssiMessages messages, String method, long sequence) {
        return messages.request(method, target, local, remote, callId, sequence);
    }

    private static IssiDialog of(String callId, Optional<String> local, Optional<String> remote, SipMessage fromPeer) {
        String peer = remote.orElseThrow();
        String target =
                fromPeer.value("Contact").orElse(HeaderValue.parse(peer)).uri();
        return new IssiDialog(callId, local.orElseThrow(), peer, target);
    }
}
