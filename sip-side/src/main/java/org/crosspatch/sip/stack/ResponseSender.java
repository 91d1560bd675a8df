package org.crosspatch.sip.stack;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.Flow;
import org.crosspatch.sip.stack.transport.PeerCheck;
import org.jspecify.annotations.Nullable;

/**
 * The sending half of a server transaction (RFC 3261 17.2, RFC 6026). It stays for 32 s after the final response, by
 * the thousand on a busy gateway, so from then on it holds that response's bytes and nothing of the request or its call.
 */
final class ResponseSender {
    private final SipEndpoint endpoint;
    private final Flow link;
    private final SipAddress sender;
    private final boolean toInvite;
    private final String localTag;
    private final RequestBudget.Reservation reservation;
    private final Runnable forget;
    private final Timer lifetime;
    private final Timer repeat;
    private PeerCheck check = PeerCheck.ANYONE;
    private Runnable onCancel = () -> {};
    private byte @Nullable [] latest;
    private int finalStatus;

    ResponseSender(
            SipEndpoint endpoint,
            SipMessage request,
            Flow arrival,
            int viaPort,
            RequestBudget.Reservation reservation,
            Runnable forget) {
        this.endpoint = endpoint;
        this.link = linkFor(request, arrival, viaPort);
        this.sender = new SipAddress(
                arrival.transport(),
                IpText.of(arrival.remote().getAddress()),
                arrival.transport() == SipAddress.Transport.UDP ? link.remote().getPort() : viaPort);
        this.toInvite = request.method().equals("INVITE");
        this.localTag = request.tag("To").isEmpty() ? Tokens.next() : request.tag("To");
        this.reservation = reservation;
        this.forget = forget;
        this.lifetime = new Timer(endpoint.loop());
        this.repeat = new Timer(endpoint.loop());
    }

    static Flow linkFor(SipMessage request, Flow arrival, int viaPort) {
        return request.value("Via").filter(via -> via.has("rport")).isPresent() ? arrival : arrival.replyingTo(viaPort);
    }

    /** Until the final response, {@code abort} is given the status with which a cancelled or overdue request must end. */
    void await(IntConsumer abort) {
        onCancel = () -> abort.accept(487);
        lifetime.start(toInvite ? SipTimes.RINGING : SipTimes.TRANSACTION, () -> abort.accept(toInvite ? 480 : 500));
    }

    String localTag() {
        return localTag;
    }

    boolean isFinal() {
        return finalStatus != 0;
    }

    boolean isRefusal() {
        return finalStatus >= 300;
    }

    void expect(PeerCheck peer) {
        check = peer;
    }

    Hop returnHop(Flow arrival) {
        return new Hop(sender, isUdp() ? null : arrival, check);
    }

    void send(SipMessage response) {
        byte[] bytes = response.toBytes();
        latest = bytes;
        if (response.status() >= 200) {
            finalStatus = response.status();
            onCancel = () -> {};
            reservation.keepOnly(bytes.length);
            lifetime.start(toInvite || isUdp() ? SipTimes.TRANSACTION : Duration.ZERO, this::end);
            // A 2xx over TCP too, since a hop further on may be UDP (RFC 3261 13.3.1.4).
            if (toInvite && (response.isSuccess() || isUdp())) {
                repeatAfter(SipTimes.T1);
            }
        }
        sendLatest();
    }

    /** The request has come again. An INVITE's 2xx keeps to its own timer. */
    void onRepeat() {
        if (!toInvite || !isFinal() || isRefusal()) {
            sendLatest();
        }
    }

    void onAck() {
        repeat.stop();
        if (isFinal()) {
            latest = null;
            reservation.keepOnly(0);
        }
    }

    void onCancel() {
        onCancel.run();
    }

    private void end() {
        repeat.stop();
        reservation.free();
        forget.run();
    }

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
                    new Hop(sender, link, isRefusal() && link.isOpen() ? PeerCheck.ANYONE : check),
                    open -> open.send(bytes),
                    failure -> endpoint.count("messages_unsent"));
        }
    }

    private boolean isUdp() {
        return sender.transport() == SipAddress.Transport.UDP;
    }
}
