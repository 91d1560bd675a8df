package org.crosspatch.sip.stack;

import java.net.InetSocketAddress;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.Flow;
import org.crosspatch.sip.stack.transport.PeerCheck;

/** A request from a peer, and the means to answer it. One that nobody answers is refused in the end. */
public final class ServerTransaction {
    private final SipEndpoint endpoint;
    private final SipMessage request;
    private final Flow arrival;
    private final ResponseSender responseSender;
    private Runnable onCancelled = () -> {};

    ServerTransaction(SipEndpoint endpoint, SipMessage request, Flow arrival, ResponseSender responseSender) {
        this.endpoint = endpoint;
        this.request = request;
        this.arrival = arrival;
        this.responseSender = responseSender;
        responseSender.await(this::abort);
    }

    public SipMessage request() {
        return request;
    }

    /** The address that the packet or connection came from. */
    public InetSocketAddress source() {
        return arrival.remote();
    }

    /** The way that it came. */
    public Flow arrival() {
        return arrival;
    }

    /** Says who must be at the {@link #returnHop}, should it have to be dialled. */
    public void expect(PeerCheck sender) {
        responseSender.expect(sender);
    }

    /** Where the sender can reach us, for a Contact. */
    public SipAddress local() {
        return endpoint.advertised(arrival);
    }

    /** The way back to the sender for requests of our own. */
    public Hop returnHop() {
        return responseSender.returnHop(arrival);
    }

    /** The To tag of our responses. */
    public String localTag() {
        return responseSender.localTag();
    }

    public boolean isAnswered() {
        return responseSender.isFinal();
    }

    /** What to do when this INVITE has been cancelled or has rung too long. It has then been answered. */
    public void onCancelled(Runnable action) {
        onCancelled = action;
    }

    /** A response to add to and then give to {@link #respond}. */
    public SipMessage response(int status) {
        return Responses.to(request, source(), status, localTag());
    }

    /** A response that gives a reason, to add to and then give to {@link #respond}. */
    public SipMessage refusal(int status, String reason) {
        return Responses.refusing(request, arrival, status, reason, localTag());
    }

    public void respond(int status) {
        respond(response(status));
    }

    public void refuse(int status, String reason) {
        respond(refusal(status, reason));
    }

    /** Refuses with 400, and counts the request as malformed. */
    public void refuse(MalformedException fault) {
        String reason = String.valueOf(fault.getMessage());
        endpoint.reportMalformed(arrival, reason);
        refuse(400, reason);
    }

    /** Sends a response. After the final one it does nothing. */
    public void respond(SipMessage response) {
        if (!isAnswered()) {
            responseSender.send(response);
        }
    }

    /** Stops repeating an INVITE's 2xx, whose ACK belongs to the dialog. */
    public void acknowledged() {
        if (!responseSender.isRefusal()) {
            responseSender.onAck();
        }
    }

    private void abort(int status) {
        respond(status);
        onCancelled.run();
    }
}
