package org.crosspatch.sip.stack.jain;

import gov.nist.javax.sip.header.MaxForwards;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.stack.SIPClientTransactionImpl;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.sip.InvalidArgumentException;
import javax.sip.TransactionState;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.Flow;

/** JAIN-SIP's client transaction (RFC 3261 17.1): it repeats the request, times out, and acknowledges a failed INVITE. */
public final class JainClientTransaction {
    private static final int HOPS = 70;

    private final SIPClientTransactionImpl transaction;
    private final JainChannel channel;

    /** Sends the request. */
    public JainClientTransaction(JainStack stack, Flow link, SipMessage request, Runnable onTimeout)
            throws MalformedException {
        SIPRequest parsed = JainSyntax.check(request).request();
        parsed.setApplicationData(request.toBytes());
        parsed.setHeader(maxForwards()); // Its ACK copies this header, and is silently not sent without it.
        channel = new JainChannel(stack, link);
        transaction = new SIPClientTransactionImpl(stack, channel) {
            /** RFC 3261 lets an INVITE's interval double to 16 s, which would keep a call waiting long after an outage. */
            @Override
            protected void enableRetransmissionTimer(int ticks) {
                super.enableRetransmissionTimer(Math.min(ticks, getTimerT2()));
            }
        };
        transaction.setOriginalRequest(parsed);
        transaction.addEventListener(error -> onTimeout.run());
        try {
            transaction.sendMessage(parsed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void onResponse(JainSyntax response) {
        transaction.processResponse(response.response(), transaction.getMessageChannel(), null);
    }

    /** It still takes a late response. */
    public void stopRepeating() {
        channel.stopRepeating();
    }

    public void stop() {
        transaction.setState(TransactionState._TERMINATED);
    }

    private static MaxForwards maxForwards() {
        try {
            return new MaxForwards(HOPS);
        } catch (InvalidArgumentException e) {
            throw new IllegalStateException(e);
        }
    }
}
