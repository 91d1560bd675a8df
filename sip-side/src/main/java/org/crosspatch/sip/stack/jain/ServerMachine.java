package org.crosspatch.sip.stack.jain;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPServerTransactionImpl;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.crosspatch.sip.stack.transport.Link;

/** JAIN-SIP's server transaction (RFC 3261 17.2): it answers a repeated request again, and repeats a failed INVITE's response until its ACK. */
public final class ServerMachine {
    private final SIPRequest request;
    private final SIPServerTransactionImpl machine;

    /** @param sendLatest sends the response that was last given to {@link #respond} */
    public ServerMachine(JainStack stack, Link link, JainSyntax first, Runnable sendLatest) {
        request = first.request();
        // JAIN-SIP's own versions of these two would look up whatever name the Via gives.
        machine = new SIPServerTransactionImpl(stack, new JainChannel(stack, link)) {
            @Override
            protected void sendResponse(SIPResponse response) {
                sendLatest.run();
            }

            @Override
            public void resendLastResponseAsBytes() {
                sendLatest.run();
            }
        };
        machine.setOriginalRequest(request);
        machine.setRequestInterface((passedUp, channel) -> {}); // Without one it answers a CANCEL by itself.
        onRequest(first);
    }

    /** The request again, or the ACK of a failure. */
    public void onRequest(JainSyntax again) {
        machine.processRequest(again.request(), machine.getMessageChannel());
    }

    public void respond(int status) {
        try {
            machine.sendMessage(request.createResponse(status));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
