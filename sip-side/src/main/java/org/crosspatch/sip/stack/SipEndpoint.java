package org.crosspatch.sip.stack;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.status.Counter;
import org.crosspatch.core.time.Loop;
import org.crosspatch.sip.stack.jain.JainStack;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.IpText;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;
import org.crosspatch.sip.stack.tls.TlsSource;
import org.crosspatch.sip.stack.transport.Flow;
import org.crosspatch.sip.stack.transport.SipThread;
import org.crosspatch.sip.stack.transport.Tap;
import org.crosspatch.sip.stack.transport.TransportListener;
import org.crosspatch.sip.stack.transport.Transports;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A SIP user agent's sockets and transactions. It has one thread, {@link #loop()}, which never waits for a peer or a name
 * server: every callback runs there, and requests and responses are given there. Any number can run in one program.
 */
public final class SipEndpoint implements AutoCloseable {
    private static final int MAX_OWN_TRANSACTIONS = 20_000;

    private static final Logger LOG = LoggerFactory.getLogger(SipEndpoint.class);

    /** Above this, RFC 3261 18.1.1 wants TCP. */
    private static final int MAX_UDP_REQUEST_BYTES = 1300;

    private static final Duration TCP_TRIAL_TIME_LIMIT = Duration.ofMillis(300);
    private static final Duration TCP_TRIAL_INTERVAL = Duration.ofMinutes(5);
    private static final Duration COMPLAINT_INTERVAL = Duration.ofSeconds(10);

    /** What arrives. Malformed requests, repeats and CANCEL never get this far, and an INVITE has had its 100. */
    public interface Handler {
        void onRequest(ServerTransaction transaction);

        /** The ACK of a 2xx. */
        void onAck(SipMessage ack);

        /** The same, for a handler that minds which way it came. */
        default void onAck(SipMessage ack, Flow from) {
            onAck(ack);
        }

        /** Whether a request is to be served even under overload, as one that ends a call should be. */
        boolean isUrgent(SipMessage request);

        /** Where a request's sender listens, if that is known better than its Via says. */
        default OptionalInt replyPort(SipMessage request) {
            return OptionalInt.empty();
        }
    }

    private final SipThread thread;
    private final Loop loop;
    private final Function<String, Counter> counters;
    private final JainStack jain;
    private final TlsSource tls;
    private final Map<String, ClientTransaction> clients = new ConcurrentHashMap<>();
    private final TransactionMatcher matcher;
    private final Transports transports;
    private final Set<InetSocketAddress> withoutTcp = new HashSet<>();
    private final Set<Object> recentlyLogged = new HashSet<>();
    private @Nullable InetAddress publicAddress;

    private SipEndpoint(Tap tap, Function<String, Counter> counters, TlsSource tls, UnaryOperator<Loop> clock) {
        this.tls = tls;
        this.thread = new SipThread("sip");
        this.loop = clock.apply(thread);
        this.counters = counters;
        this.jain = new JainStack(loop);
        this.matcher = new TransactionMatcher(this, clients);
        this.transports = new Transports(thread, loop, matcher, tap, counters, tls);
    }

    /**
     * Opens the sockets. Until {@link #listen} is called, requests get 503.
     *
     * @param counters gives the counter of a name
     * @throws IOException with a message for the user, if an address cannot be listened on
     */
    public static SipEndpoint open(List<SipAddress> addresses, Tap tap, Function<String, Counter> counters)
            throws IOException {
        return open(addresses, tap, counters, TlsSource.NONE, UnaryOperator.identity());
    }

    /** Gives this DSCP to every datagram, and to the connections made from now on. */
    public void mark(int dscp) {
        transports.mark(dscp);
    }

    /** Opens the sockets, with TLS, and with every timer on the loop that {@code clock} makes of the endpoint's thread. */
    public static SipEndpoint open(
            List<SipAddress> addresses,
            Tap tap,
            Function<String, Counter> counters,
            TlsSource tls,
            UnaryOperator<Loop> clock)
            throws IOException {
        SipEndpoint endpoint = new SipEndpoint(tap, counters, tls, clock);
        try {
            for (SipAddress address : addresses) {
                endpoint.transports.listen(address);
            }
            return endpoint;
        } catch (IOException e) {
            endpoint.close();
            throw e;
        }
    }

    /** Any thread may call it. */
    public void listen(Handler handler) {
        matcher.listen(handler);
    }

    /** Sets the address that Via and Contact give in place of the sockets' own, as behind NAT. */
    public void advertise(@Nullable InetAddress address) {
        publicAddress = address;
    }

    /** Sets the name servers; none means the machine's own. */
    public void useNameServers(List<InetSocketAddress> servers) {
        transports.useNameServers(servers);
    }

    /** Gives a hop for each server that a hop's address stands for, best first, perhaps before this returns. */
    public void locate(Hop hop, Consumer<List<Hop>> then) {
        transports.locate(
                hop.address(),
                servers -> then.accept(servers.stream().map(hop::at).toList()));
    }

    /** Whether it is certain, without asking, that no name server knows a name. */
    public boolean isUnknowable(String host) {
        return transports.isUnknowable(host);
    }

    public Loop loop() {
        return loop;
    }

    /** The listening addresses, with the ports that the system chose for port 0. Any thread may call it. */
    public List<SipAddress> addresses() {
        return transports.addresses();
    }

    /**
     * Sends a request. The endpoint adds Max-Forwards and Via; a request that brings its own Via only gets a branch added.
     *
     * @param compose given the address at which the peer can reach us, returns the request
     */
    public ClientTransaction request(
            Hop hop, Function<SipAddress, SipMessage> compose, Consumer<SipMessage> onResponse) {
        return send(new ClientTransaction(this, hop, onResponse), hop, compose);
    }

    /** Sends a request that is repeated for as long as a peer is dead, so its failure is neither logged nor counted. */
    public ClientTransaction probe(Hop hop, Function<SipAddress, SipMessage> compose, Consumer<SipMessage> onResponse) {
        return send(ClientTransaction.probe(this, hop, onResponse), hop, compose);
    }

    private ClientTransaction send(ClientTransaction transaction, Hop hop, Function<SipAddress, SipMessage> compose) {
        if (clients.size() >= MAX_OWN_TRANSACTIONS) {
            transaction.failHere("too many of its requests are waiting for an answer");
        } else {
            open(
                    hop,
                    link -> {
                        try {
                            dispatch(compose.apply(advertised(link)), Tokens.next(), link, transaction::start);
                        } catch (UnsendableException e) {
                            transaction.failHere(String.valueOf(e.getMessage()));
                        } catch (RuntimeException e) {
                            LOG.error("A SIP request could not be written. Please report it.", e);
                            transaction.failHere("it cannot be written");
                        }
                    },
                    transaction::fail);
        }
        return transaction;
    }

    /** Sends the ACK of a 2xx; the same ACK goes out as the same bytes each time. */
    public void acknowledge(Hop hop, SipMessage ack) {
        String branch = UUID.nameUUIDFromBytes(ack.toBytes()).toString();
        open(
                hop,
                link -> dispatch(ack, branch, link, (complete, chosen) -> chosen.send(complete.toBytes())),
                failure -> count("messages_unsent"));
    }

    /** Whether every request of ours has had its final response, but for INVITEs, which may ring for minutes. */
    public boolean isSettled() {
        return !transports.isOpening() && clients.keySet().stream().allMatch(key -> key.endsWith(" INVITE"));
    }

    /** Ours and the peers', those included that are kept only to answer a repeat. Any thread may ask. */
    public int openTransactions() {
        return clients.size() + matcher.openTransactions();
    }

    /** Counts one occurrence. */
    public void count(String name) {
        counters.apply(name).increment();
    }

    /** Counts and logs a message that came in clear, or with another's certificate. The reason is a clause. */
    public void reportRefusal(Flow from, String reason) {
        reportRefusal(
                from.certificate() == null ? "messages_unprotected" : "certificates_refused",
                IpText.of(from.remote().getAddress()),
                reason);
    }

    /** Counts and logs something that was refused for its protection. */
    public void reportRefusal(String counter, String peer, String reason) {
        tls.onRefused(peer, reason);
        count(counter);
        logRateLimited(counter, "Refused SIP with " + peer + ": " + reason + ".");
    }

    /** Closes the sockets once the tasks already given to the loop have run. Any thread may call it. */
    @Override
    public void close() {
        matcher.stop();
        thread.close();
        transports.close();
    }

    TransportListener transportListener() {
        return matcher;
    }

    JainStack jain() {
        return jain;
    }

    void open(Hop hop, Consumer<Flow> onOpen, Consumer<String> onFailure) {
        Consumer<Flow> ifAllowed =
                link -> hop.check().objection(link.certificate()).ifPresentOrElse(onFailure, () -> onOpen.accept(link));
        if (hop.connection() != null && hop.connection().isOpen()) {
            ifAllowed.accept(hop.connection());
        } else if (hop.resolved() != null) {
            transports.open(
                    hop.address(),
                    new InetSocketAddress(hop.resolved(), hop.address().port()),
                    hop.check(),
                    ifAllowed,
                    onFailure);
        } else {
            transports.locate(hop.address(), servers -> {
                if (servers.isEmpty()) {
                    onFailure.accept("the name " + hop.address().host() + " could not be resolved");
                } else {
                    transports.open(hop.address(), servers.get(0), hop.check(), ifAllowed, onFailure);
                }
            });
        }
    }

    /** Where the peer on a link can reach us. A public address stands only for sockets of its own IP version. */
    SipAddress advertised(Flow link) {
        SipAddress own = link.local();
        return publicAddress == null
                        || (publicAddress instanceof Inet6Address) != own.host().contains(":")
                ? own
                : new SipAddress(own.transport(), IpText.of(publicAddress), own.port());
    }

    void remember(String key, ClientTransaction transaction) {
        clients.put(key, transaction);
    }

    void forget(String key) {
        clients.remove(key);
    }

    void reportMalformed(Flow from, String reason) {
        count("messages_malformed");
        logRateLimited(
                "malformed",
                "A malformed SIP message came from " + IpText.of(from.remote().getAddress()) + ": "
                        + Header.printable(reason) + ".");
    }

    void reportUnreachable(SipAddress peer, String why) {
        count("requests_undeliverable");
        logRateLimited(
                peer,
                "Cannot reach the SIP peer " + peer + ": " + why + ". Check its address, and that it is running.");
    }

    void reportUnsent(String clause) {
        count("requests_undeliverable");
        logRateLimited("unsent", "A SIP request failed: " + clause + ".");
    }

    /** Logs once in a while for each subject, so that a flood cannot fill the log. */
    private void logRateLimited(Object subject, String complaint) {
        if (recentlyLogged.add(subject)) {
            LOG.warn("{}", complaint);
            loop.schedule(COMPLAINT_INTERVAL, () -> recentlyLogged.remove(subject));
        } else {
            LOG.debug("{}", complaint);
        }
    }

    /** Chooses the link: a large request tries TCP at the UDP peer's port, and goes by UDP after all if nothing listens there. */
    private void dispatch(SipMessage request, String branch, Flow link, BiConsumer<SipMessage, Flow> send) {
        SipMessage complete = withVia(request, branch, link);
        if (link.transport() != SipAddress.Transport.UDP
                || request.header("Via").isPresent()
                || withoutTcp.contains(link.remote())
                || complete.toBytes().length <= MAX_UDP_REQUEST_BYTES) {
            send.accept(complete, link);
            return;
        }
        transports.connect(
                link.remote(),
                TCP_TRIAL_TIME_LIMIT,
                tcp -> send.accept(withVia(request, branch, tcp), tcp),
                failure -> {
                    if (withoutTcp.add(link.remote())) {
                        loop.schedule(TCP_TRIAL_INTERVAL, () -> withoutTcp.remove(link.remote()));
                    }
                    send.accept(complete, link);
                });
    }

    private SipMessage withVia(SipMessage request, String branch, Flow link) {
        String via = request.header("Via")
                .orElse("SIP/2.0/" + link.transport() + " " + SipUri.hostPort(advertised(link)) + ";rport");
        SipMessage limited =
                request.header("Max-Forwards").isPresent() ? request : request.withFirst("Max-Forwards", "70");
        return limited.without("Via").withFirst("Via", via + ";branch=z9hG4bK" + branch);
    }
}
