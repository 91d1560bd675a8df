package org.crosspatch.sip.stack.jain;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.stack.SIPClientTransactionImpl;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.sip.TransactionState;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.Link;

/** JAIN-SIP's client transaction (RFC 3261 17.1): it repeats the request, times out, and acknowledges a failed INVITE. */
public final class ClientMachine {
    private final SIPClientTransactionImpl machine;

    /** Sends the request. */
    public ClientMachine(JainStack stack, Link link, SipMessage request, Runnable onTimeout) throws MalformedException {
        SIPRequest parsed = JainSyntax.check(request).request();
        parsed.setApplicationData(request.toBytes());
        machine = new SIPClientTransactionImpl(stack, new JainChannel(stack, link)) {
            /** There is nothing to clean up, and JAIN-SIP's own version needs its complete stack. */
            @Override
            protected void cleanUpOnTerminated() {}
        };
        machine.setOriginalRequest(parsed);
        machine.addEventListener(error -> onTimeout.run());
        try {
            machine.sendMessage(parsed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void onResponse(JainSyntax response) {
        machine.processResponse(response.response(), machine.getMessageChannel(), null);
    }

    public void stop() {
        machine.setState(TransactionState._TERMINATED);
    }
}
