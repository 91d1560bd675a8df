package org.crosspatch.sip.stack.dialog;

import org.crosspatch.sip.stack.message.SipMessage;

/** Our half of a dialog's identity, which is known before the peer has answered. */
public record DialogId(String callId, String localTag) {
    /** Of a request that came in. */
    public static DialogId of(SipMessage request) {
        return new DialogId(request.callId(), request.tag("To"));
    }
}
