package org.crosspatch.sip.stack;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.jain.JainClientTransaction;
import org.crosspatch.sip.stack.jain.JainSyntax;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.transport.Flow;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A request of ours. Its listener hears each provisional response and one final response, which is a local 408 if the
 * peer is silent, a local 503 if it cannot be reached, and a local 500 if the fault is ours. The reason phrase of each
 * is a clause that says why. After that, it hears every further 2xx to an INVITE, since each needs an ACK.
 */
public final class ClientTransaction {
    private static final Logger LOG = LoggerFactory.getLogger(ClientTransaction.class);

    /** An INVITE is owed a 100 within 200 ms. This leaves time for TCP to repeat both. */
    private static final Duration INVITE_SILENCE_LIMIT = Duration.ofMillis(1500);

    private record Sent(SipMessage request, Flow link, JainClientTransaction machine, long receivedBefore) {
        boolean isLinkSilent() {
            return link.bytesReceived() == receivedBefore;
        }
    }

    private final SipEndpoint endpoint;
    private final Hop hop;
    private final SipAddress peer;
    private final Consumer<SipMessage> listener;
    private final Timer lifetime;
    private @Nullable Sent sent;
    private boolean probe;
    private boolean heard;
    private boolean reconnected;
    private boolean cancelled;
    private boolean abandoned;
    private boolean ended;

    static ClientTransaction probe(SipEndpoint endpoint, Hop hop, Consumer<SipMessage> listener) {
        ClientTransaction transaction = new ClientTransaction(endpoint, hop, listener);
        transaction.probe = true;
        return transaction;
    }

    ClientTransaction(SipEndpoint endpoint, Hop hop, Consumer<SipMessage> listener) {
        this.hop = hop;
        this.endpoint = endpoint;
        this.peer = hop.address();
        this.listener = listener;
        this.lifetime = new Timer(endpoint.loop());
    }

    /** Cancels an INVITE, as soon as a provisional response allows it. Its final response still comes, and may be a 2xx. */
    public void cancel() {
        if (!cancelled && !ended) {
            cancelled = true;
            if (heard) {
                sendCancel();
            }
        }
    }

    /** Stops repeating a request that another server has answered, and cancels it if it is an INVITE. Responses are still heard. */
    public void abandon() {
        abandoned = true;
        if (sent != null) {
            sent.machine().stopRepeating();
        }
        if (sent == null || isInvite()) {
            cancel();
        }
    }

    static String key(SipMessage message) {
        return message.value("Via").flatMap(via -> via.parameter("branch")).orElse("") + " " + message.method();
    }

    void start(SipMessage request, Flow link) {
        if (cancelled) {
            endLocally(487, "cancelled before it was sent");
            return;
        }
        try {
            sent = new Sent(
                    request,
                    link,
                    new JainClientTransaction(endpoint.jain(), link, request, this::timeOut),
                    link.bytesReceived());
            watchConnection(sent);
            endpoint.remember(key(request), this);
            LOG.debug("To {}: {}", peer, request);
        } catch (MalformedException e) {
            failHere("it cannot be written. " + e.getMessage());
        }
    }

    /** A connection that used to work and now brings nothing has most likely been forgotten by a firewall. Closing it sends the request again. */
    private void watchConnection(Sent attempt) {
        if (attempt.receivedBefore() > 0 && !reconnected) {
            lifetime.start(isInvite() ? INVITE_SILENCE_LIMIT : SipTimes.T2, () -> {
                if (attempt.isLinkSilent()) {
                    attempt.link().drop("it has gone silent");
                }
            });
        }
    }

    void onResponse(SipMessage response, JainSyntax syntax, Flow from) {
        Optional<String> objection = peer.transport() == SipAddress.Transport.TLS && from.certificate() == null
                ? Optional.of("it answered in clear what was asked over TLS")
                : hop.check().objection(from.certificate());
        if (objection.isPresent()) {
            endpoint.reportRefusal(from, objection.get());
            return;
        }
        Objects.requireNonNull(sent).machine().onResponse(syntax);
        if (ended) {
            if (response.isSuccess() && isInvite()) {
                listener.accept(response);
            }
            return;
        }
        if (response.status() >= 200) {
            end();
        } else if (!heard && isInvite()) {
            lifetime.start(SipTimes.RINGING, () -> {
                cancel();
                timeOut();
            });
            if (cancelled) {
                sendCancel();
            }
        }
        heard = true;
        listener.accept(response);
    }

    /** A peer that has restarted resets the old connection only when we use it, so the request gets one more try on a new one. */
    void onClosed(Flow connection) {
        Sent lost = sent;
        if (heard || ended || lost == null || !lost.link().equals(connection)) {
            return;
        }
        if (reconnected || abandoned) {
            fail("the connection was closed");
            return;
        }
        reconnected = true;
        lost.machine().stop();
        SipAddress again = new SipAddress(connection.transport(), peer.host(), peer.port());
        endpoint.open(
                new Hop(again, null, hop.check(), hop.resolved()), link -> start(lost.request(), link), this::fail);
    }

    void fail(String why) {
        if (!ended) {
            if (!probe) {
                endpoint.reportUnreachable(peer, why);
            }
            if (sent != null) {
                sent.machine().stop();
            }
            endLocally(503, peer + " cannot be reached: " + why);
        }
    }

    /** Ends a request that was never sent, through no fault of the peer's. */
    void failHere(String why) {
        if (!ended) {
            String clause = "the gateway could not send its request to " + peer + ": " + why;
            endpoint.reportUnsent(clause);
            endLocally(500, clause);
        }
    }

    private void timeOut() {
        if (!ended) {
            if (!probe) {
                endpoint.count("requests_timed_out");
            }
            endLocally(408, peer + (heard ? " took the request, but gave no final answer" : " did not answer"));
            // Some servers ignore OPTIONS on a connection that carries calls.
            if (sent != null && !heard && (!probe || sent.isLinkSilent())) {
                sent.link().drop("a request on it timed out");
            }
        }
    }

    private void endLocally(int status, String why) {
        end();
        // Later, so that a listener is never called from inside the call that made the request.
        endpoint.loop().execute(() -> listener.accept(SipMessage.response(status, why)));
    }

    private void end() {
        ended = true;
        Sent done = sent;
        if (done != null) {
            lifetime.start(isInvite() ? SipTimes.TRANSACTION : Duration.ZERO, () -> {
                done.machine().stop();
                endpoint.forget(key(done.request()));
            });
        }
    }

    private void sendCancel() {
        Sent invite = Objects.requireNonNull(sent);
        SipMessage cancel = SipMessage.request("CANCEL", invite.request().requestUri());
        for (String name : List.of("Via", "Max-Forwards", "Route", "From", "To", "Call-ID")) {
            cancel = cancel.with(invite.request().headers(name));
        }
        SipMessage complete = cancel.with("CSeq", invite.request().sequence() + " CANCEL");
        ClientTransaction transaction = new ClientTransaction(endpoint, hop, response -> {});
        endpoint.open(hop.over(invite.link()), link -> transaction.start(complete, link), transaction::fail);
        lifetime.start(SipTimes.TRANSACTION, this::timeOut);
    }

    private boolean isInvite() {
        return sent != null && sent.request().method().equals("INVITE");
    }
}
