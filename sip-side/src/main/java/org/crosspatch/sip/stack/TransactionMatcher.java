package org.crosspatch.sip.stack;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.crosspatch.core.network.PeerCertificate;
import org.crosspatch.sip.stack.jain.JainSyntax;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.sip.stack.transport.Flow;
import org.crosspatch.sip.stack.transport.TransportListener;
import org.crosspatch.sip.stack.transport.Transports;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each message from the sockets to its transaction, and refuses those that cannot have one. */
final class TransactionMatcher implements TransportListener {
    private static final Logger LOG = LoggerFactory.getLogger(TransactionMatcher.class);

    private final SipEndpoint endpoint;
    private final Map<String, ResponseSender> servers = new ConcurrentHashMap<>();
    private final Map<String, ClientTransaction> clients;
    /** The latest transaction of each request that came outside a dialog, whatever its branch. */
    private final Map<String, ResponseSender> byRequest = new HashMap<>();

    private final RequestBudget budget = new RequestBudget();
    private volatile SipEndpoint.@Nullable Handler handler;
    private volatile boolean stopping;

    TransactionMatcher(SipEndpoint endpoint, Map<String, ClientTransaction> clients) {
        this.endpoint = endpoint;
        this.clients = clients;
    }

    void listen(SipEndpoint.Handler newHandler) {
        handler = newHandler;
    }

    int openTransactions() {
        return servers.size();
    }

    /** From now on a closed connection is our own doing. */
    void stop() {
        stopping = true;
    }

    @Override
    public void onMessage(byte[] bytes, Flow from) {
        WireMessage wire = WireMessage.parse(bytes);
        SipMessage message = wire.message();
        if (message.startLine().isEmpty() && message.headers().isEmpty()) {
            return; // A keep-alive.
        }
        try {
            if (wire.fault() != null) {
                throw new MalformedException(wire.fault());
            }
            JainSyntax syntax = JainSyntax.check(message);
            LOG.debug("From {}: {}", from.remote(), message);
            if (message.isRequest()) {
                onRequest(message, bytes.length, from);
            } else {
                Optional.ofNullable(clients.get(ClientTransaction.key(message)))
                        .ifPresent(client -> client.onResponse(message, syntax, from));
            }
        } catch (MalformedException e) {
            String reason = String.valueOf(e.getMessage());
            endpoint.reportMalformed(from, reason);
            refuseStatelessly(message, from, 400, reason);
        }
    }

    @Override
    public void onOversized(byte[] head, Flow from) {
        refuseStatelessly(
                WireMessage.parse(head).message(),
                from,
                513,
                "The limit is " + Transports.MAX_MESSAGE_BYTES + " bytes");
    }

    @Override
    public void onClosed(Flow connection) {
        if (!stopping) {
            List.copyOf(clients.values()).forEach(client -> client.onClosed(connection));
        }
    }

    @Override
    public void onDistrust(InetSocketAddress peer, String reason) {
        endpoint.reportRefusal("certificates_refused", IpText.of(peer.getAddress()), reason);
    }

    private void onRequest(SipMessage request, int size, Flow from) throws MalformedException {
        SipEndpoint.Handler user = handler;
        boolean ack = request.method().equals("ACK");
        ResponseSender known = servers.get(key(request, ack ? "INVITE" : request.method(), from));
        if (known != null && !ack) {
            known.onRepeat();
        } else if (known != null && known.isRefusal()) {
            known.onAck();
        } else if (user == null) {
            refuseStatelessly(request, from, 503, "Still starting");
        } else if (ack) {
            user.onAck(request, from);
        } else {
            begin(request, size, from, user);
        }
    }

    private void begin(SipMessage request, int size, Flow from, SipEndpoint.Handler user) throws MalformedException {
        String key = key(request, request.method(), from);
        int viaPort = JainSyntax.viaPort(request)
                .orElseThrow(() -> new MalformedException("The Via header has no valid port"));
        Optional<RequestBudget.Reservation> reservation =
                budget.reserve(from.remote().getAddress(), size, user.isUrgent(request));
        if (reservation.isEmpty()) {
            endpoint.count("requests_shed");
            refuseStatelessly(request, from, 503, "Too many requests");
            return;
        }
        int replyPort = user.replyPort(request).orElse(viaPort);
        String identity = key(request, request.method(), "", from);
        boolean opens = request.tag("To").isEmpty() && !request.method().equals("CANCEL");
        ResponseSender first = opens ? byRequest.get(identity) : null;
        ResponseSender responseSender = new ResponseSender(
                endpoint,
                request,
                from,
                replyPort,
                reservation.get(),
                () -> byRequest.remove(identity, servers.remove(key)));
        servers.put(key, responseSender);
        ServerTransaction transaction = new ServerTransaction(endpoint, request, from, responseSender);
        if (request.method().equals("CANCEL")) {
            Optional.ofNullable(servers.get(key(request, "INVITE", from)))
                    .ifPresentOrElse(invite -> cancel(invite, transaction), () -> transaction.respond(481));
            return;
        }
        // RFC 3261 8.2.2.2. After a refusal it is no copy, but a proxy's next attempt.
        if (first != null && !first.isRefusal()) {
            transaction.refuse(482, "The same request has come by another path");
            return;
        }
        if (opens) {
            byRequest.put(identity, responseSender);
        }
        if (request.method().equals("INVITE")) {
            transaction.respond(100);
        }
        try {
            user.onRequest(transaction);
        } catch (RuntimeException e) {
            transaction.respond(500);
            throw e;
        }
    }

    private static void cancel(ResponseSender invite, ServerTransaction cancel) {
        cancel.respond(Responses.to(cancel.request(), cancel.source(), 200, invite.localTag()));
        invite.onCancel();
    }

    private static void refuseStatelessly(SipMessage message, Flow from, int status, String reason) {
        if (message.isRequest() && !message.method().equals("ACK")) {
            SipMessage refusal = Responses.refusing(message, from, status, reason, Tokens.next());
            byte[] bytes = (status == 503 ? refusal.with("Retry-After", 5) : refusal).toBytes();
            JainSyntax.viaPort(message)
                    .ifPresent(
                            port -> ResponseSender.linkFor(message, from, port).send(bytes));
        }
    }

    /** More than the branch, so that peers whose branches are not unique work too, and only its own sender can repeat or cancel what came over TLS. */
    private static String key(SipMessage request, String method, Flow from) {
        return key(
                request,
                method,
                request.value("Via").flatMap(via -> via.parameter("branch")).orElse(""),
                from);
    }

    private static String key(SipMessage request, String method, String branch, Flow from) {
        PeerCertificate shown = from.certificate();
        return String.join(
                " ",
                method,
                branch,
                request.callId(),
                request.tag("From"),
                Long.toString(request.sequence()),
                shown == null ? "" : shown.fingerprint());
    }
}
