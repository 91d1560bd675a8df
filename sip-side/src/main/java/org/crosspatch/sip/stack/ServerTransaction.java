package org.crosspatch.sip.stack;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.crosspatch.core.signalling.SipAddress;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.jain.JainSyntax;
import org.crosspatch.sip.stack.jain.ServerMachine;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.Link;
import org.crosspatch.sip.stack.transport.PeerCheck;
import org.jspecify.annotations.Nullable;

/** A request from a peer, and the means to answer it. One that nobody answers is refused in the end. */
public final class ServerTransaction {
    private final SipEndpoint endpoint;
    private final SipMessage request;
    private final String localTag;
    private final Link arrival;
    private final Link replies;
    private final int viaPort;
    private final ServerMachine machine;
    private final Timer lifetime;
    private final Timer repeat;
    private final Runnable forget;
    private PeerCheck check = PeerCheck.ANYONE;
    private Runnable onCancelled = () -> {};
    private byte @Nullable [] latest;
    private int finalStatus;

    ServerTransaction(
            SipEndpoint endpoint, SipMessage request, JainSyntax syntax, Link arrival, int viaPort, Runnable forget) {
        this.endpoint = endpoint;
        this.request = request;
        this.localTag = request.tag("To").isEmpty() ? Tokens.next() : request.tag("To");
        this.arrival = arrival;
        this.replies = replyLink(request, arrival, viaPort);
        this.viaPort = viaPort;
        this.forget = forget;
        this.lifetime = new Timer(endpoint.loop());
        this.repeat = new Timer(endpoint.loop());
        this.machine = new ServerMachine(endpoint.jain(), replies, syntax, this::sendLatest);
        lifetime.start(isInvite() ? SipTimes.RINGING : SipTimes.TRANSACTION, () -> abort(isInvite() ? 480 : 500));
    }

    public SipMessage request() {
        return request;
    }

    /** The address that the packet or connection came from. */
    public InetSocketAddress source() {
        return arrival.remote();
    }

    /** The way that it came. */
    public Link arrival() {
        return arrival;
    }

    /** Says who must be at the {@link #returnHop}, should it have to be dialled. */
    public void expect(PeerCheck sender) {
        check = sender;
    }

    /** Where the sender can reach us, for a Contact. */
    public SipAddress local() {
        return arrival.local();
    }

    /** The way back to the sender for requests of our own. */
    public Hop returnHop() {
        String host = IpText.of(source().getAddress());
        return arrival.transport() == SipAddress.Transport.UDP
                ? new Hop(
                        new SipAddress(
                                arrival.transport(), host, replies.remote().getPort()),
                        null,
                        check)
                : new Hop(new SipAddress(arrival.transport(), host, viaPort), arrival, check);
    }

    /** The To tag of our responses. */
    public String localTag() {
        return localTag;
    }

    public boolean isAnswered() {
        return finalStatus != 0;
    }

    /** What to do when this INVITE has been cancelled or has rung too long. It has then been answered. */
    public void onCancelled(Runnable action) {
        onCancelled = action;
    }

    /** A response to add to and then give to {@link #respond}. */
    public SipMessage response(int status) {
        return Responses.to(request, source(), status, localTag);
    }

    /** A response that gives a reason, to add to and then give to {@link #respond}. */
    public SipMessage refusal(int status, String reason) {
        return Responses.refusing(request, arrival, status, reason, localTag);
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
        if (isAnswered()) {
            return;
        }
        latest = response.toBytes();
        if (response.status() >= 200) {
            finalStatus = response.status();
            boolean mayBeRepeated = isInvite() || arrival.transport() == SipAddress.Transport.UDP;
            lifetime.start(mayBeRepeated ? SipTimes.TRANSACTION : Duration.ZERO, () -> {
                repeat.stop();
                forget.run();
            });
        }
        machine.respond(response.status());
        if (isInvite() && response.isSuccess()) {
            repeatAfter(SipTimes.T1);
        }
    }

    /** Stops repeating an INVITE's 2xx, whose ACK belongs to the dialog. */
    public void acknowledged() {
        repeat.stop();
    }

    static Link replyLink(SipMessage request, Link arrival, int viaPort) {
        return request.value("Via").filter(via -> via.has("rport")).isPresent() ? arrival : arrival.replyingTo(viaPort);
    }

    boolean isRefused() {
        return finalStatus >= 300;
    }

    void onRepeatOrAck(JainSyntax again) {
        machine.onRequest(again);
    }

    void onCancel(ServerTransaction cancel) {
        cancel.respond(Responses.to(cancel.request, cancel.source(), 200, localTag));
        abort(487);
    }

    private void abort(int status) {
        if (!isAnswered()) {
            respond(status);
            onCancelled.run();
        }
    }

    /** Over TCP too, since a hop further on may be UDP (RFC 3261 13.3.1.4). */
    private void repeatAfter(Duration interval) {
        repeat.start(interval, () -> {
            sendLatest();
            repeatAfter(Collections.min(List.of(interval.multipliedBy(2), SipTimes.T2)));
        });
    }

    /** A refusal also goes back to a sender who fails the check, since that may be what it says. */
    private void sendLatest() {
        byte[] bytes = latest;
        if (bytes != null) {
            endpoint.open(
                    new Hop(
                            returnHop().address(),
                            replies,
                            finalStatus >= 300 && replies.isOpen() ? PeerCheck.ANYONE : check),
                    link -> link.send(bytes),
                    failure -> endpoint.count("messages_unsent"));
        }
    }

    private boolean isInvite() {
        return request.method().equals("INVITE");
    }
}
