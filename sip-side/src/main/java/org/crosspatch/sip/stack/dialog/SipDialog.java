package org.crosspatch.sip.stack.dialog;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.HeaderValue;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;

/** The addresses, route set and sequence numbers of one dialog. */
public final class SipDialog implements RequestSeries {
    private static final int DEFAULT_PORT = 5060;
    private static final Set<String> TRANSPORTS = Set.of("udp", "tcp");

    private final DialogId id;
    private final String local;
    private final String remote;
    private final List<String> routes;
    private final Hop origin;
    private final LongSupplier sequence;
    private String target;
    private long remoteSequence = -1;
    private List<Header> inviteCredentials = List.of();
    private long acknowledgedSequence;
    private int ackRepeats;

    SipDialog(
            DialogId id,
            String local,
            String remote,
            String target,
            List<String> routes,
            Hop origin,
            LongSupplier sequence) {
        this.id = id;
        this.local = local;
        this.remote = remote;
        this.target = target;
        this.routes = routes;
        this.origin = origin;
        this.sequence = sequence;
    }

    /** The dialog that our response to a peer's request opens. */
    public static SipDialog answering(ServerTransaction transaction) {
        SipMessage request = transaction.request();
        SipDialog dialog = new SipDialog(
                new DialogId(request.callId(), transaction.localTag()),
                request.header("To").orElseThrow() + ";tag=" + transaction.localTag(),
                request.header("From").orElseThrow(),
                SipUri.at("", transaction.returnHop().address()),
                recordedRoutes(request),
                transaction.returnHop(),
                new AtomicLong()::incrementAndGet);
        dialog.refreshTarget(request);
        dialog.remoteSequence = request.sequence();
        return dialog;
    }

    public DialogId id() {
        return id;
    }

    public String remoteTag() {
        return HeaderValue.parse(remote).parameter("tag").orElse("");
    }

    /** Whether a request is this dialog's and in order. If not, it has been refused. */
    public boolean admits(ServerTransaction transaction) {
        SipMessage request = transaction.request();
        if (!request.tag("From").equals(remoteTag())) {
            transaction.respond(481);
        } else if (request.sequence() < remoteSequence) {
            transaction.refuse(500, "The CSeq is lower than an earlier one");
        } else {
            remoteSequence = request.sequence();
        }
        return !transaction.isAnswered();
    }

    /** Takes the peer's new Contact, if the message has one. */
    public void refreshTarget(SipMessage fromPeer) {
        target = fromPeer.value("Contact")
                .map(HeaderValue::uri)
                .filter(uri -> SipUri.parse(uri).isPresent())
                .orElse(target);
    }

    public SipMessage request(String method) {
        return request(method, sequence.getAsLong());
    }

    public SipMessage ack(long inviteSequence) {
        ackRepeats = inviteSequence == acknowledgedSequence ? ackRepeats + 1 : 0;
        acknowledgedSequence = inviteSequence;
        return request("ACK", inviteSequence).with(inviteCredentials);
    }

    /** How often the latest ACK had been made before, because its 2xx came again. */
    public int ackRepeats() {
        return ackRepeats;
    }

    @Override
    public long nextSequence() {
        return sequence.getAsLong();
    }

    @Override
    public void onInviteAnswered(List<Header> credentials) {
        inviteCredentials = credentials;
    }

    /** The first route, if it is a name and the dialog is not over TLS. Where it resolves, it is better than {@link #hop}. */
    public Optional<Hop> namedRouter() {
        SipAddress.Transport usual = origin.address().transport();
        return routes.stream()
                .findFirst()
                .filter(route -> usual != SipAddress.Transport.TLS)
                .map(route -> HeaderValue.parse(route).uri())
                .filter(uri -> !uri.toLowerCase(Locale.ROOT).startsWith("sips:"))
                .flatMap(SipUri::parse)
                .filter(uri -> IpLiteral.parse(uri.host()).isEmpty())
                .flatMap(uri -> Optional.of(
                                uri.parameter("transport").orElse(usual.name()).toLowerCase(Locale.ROOT))
                        .filter(TRANSPORTS::contains)
                        .map(name -> new SipAddress(
                                SipAddress.Transport.valueOf(name.toUpperCase(Locale.ROOT)),
                                uri.host(),
                                uri.port().orElse(0))))
                .map(address -> new Hop(address, null, origin.check()));
    }

    /**
     * The first route or the peer's Contact, if that is an IP address. Names in them are often not in DNS, so for a name
     * or a transport that we lack, it is the neighbour with which the dialog began. A dialog that began over TLS stays with that
     * neighbour, and with TLS.
     */
    public Hop hop() {
        String next =
                routes.isEmpty() ? target : HeaderValue.parse(routes.get(0)).uri();
        if (origin.address().transport() == SipAddress.Transport.TLS) {
            return secureHop(next);
        }
        return SipUri.parse(next)
                .filter(uri -> TRANSPORTS.contains(
                        uri.parameter("transport").orElse("udp").toLowerCase(Locale.ROOT)))
                .flatMap(uri -> IpLiteral.parse(uri.host())
                        .filter(address -> !address.isAnyLocalAddress())
                        .map(address -> hop(uri, address)))
                .orElse(origin);
    }

    static List<String> recordedRoutes(SipMessage message) {
        return message.values("Record-Route").stream().map(HeaderValue::text).toList();
    }

    /** Only the port at which the neighbour listens for TLS is taken from the URI. */
    private Hop secureHop(String next) {
        SipAddress neighbour = origin.address();
        int port = SipUri.parse(next)
                .filter(uri -> next.toLowerCase(Locale.ROOT).startsWith("sips:")
                        || uri.parameter("transport")
                                .filter("tls"::equalsIgnoreCase)
                                .isPresent())
                .filter(uri -> uri.host().equalsIgnoreCase(neighbour.host()))
                .map(uri -> uri.port().orElse(neighbour.port()))
                .orElse(neighbour.port());
        return new Hop(
                new SipAddress(neighbour.transport(), neighbour.host(), port),
                origin.connection(),
                origin.check(),
                origin.resolved());
    }

    private Hop hop(SipUri uri, InetAddress address) {
        boolean neighbour =
                IpLiteral.parse(origin.address().host()).filter(address::equals).isPresent();
        SipAddress.Transport transport = uri.parameter("transport")
                .map(name -> name.equalsIgnoreCase("udp") ? SipAddress.Transport.UDP : SipAddress.Transport.TCP)
                .orElse(origin.address().transport());
        int port = uri.port().orElse(neighbour ? origin.address().port() : DEFAULT_PORT);
        boolean reusable = neighbour && transport == SipAddress.Transport.TCP;
        return new Hop(
                new SipAddress(transport, uri.host(), port), reusable ? origin.connection() : null, origin.check());
    }

    private SipMessage request(String method, long number) {
        String requestUri = target;
        List<String> route = new ArrayList<>(routes);
        if (!route.isEmpty() && isStrictRouter(route.get(0))) {
            requestUri = HeaderValue.parse(route.remove(0)).uri();
            route.add("<" + target + ">");
        }
        return SipMessage.request(method, requestUri)
                .with(route.stream().map(each -> new Header("Route", each)).toList())
                .with("From", local)
                .with("To", remote)
                .with("Call-ID", id.callId())
                .with("CSeq", number + " " + method);
    }

    private static boolean isStrictRouter(String route) {
        return SipUri.parse(HeaderValue.parse(route).uri())
                .filter(uri -> uri.parameter("lr").isEmpty())
                .isPresent();
    }
}
