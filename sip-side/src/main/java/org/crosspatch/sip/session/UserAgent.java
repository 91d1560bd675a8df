package org.crosspatch.sip.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.part.Part;
import org.crosspatch.core.time.Loop;
import org.crosspatch.sip.content.ContentReader;
import org.crosspatch.sip.content.ContentWriter;
import org.crosspatch.sip.content.FeatureTags;
import org.crosspatch.sip.content.McpttSdp;
import org.crosspatch.sip.content.ReceivedContent;
import org.crosspatch.sip.protection.ProtectionException;
import org.crosspatch.sip.routing.ReachabilityCheck;
import org.crosspatch.sip.routing.Registrant;
import org.crosspatch.sip.routing.RequestKind;
import org.crosspatch.sip.routing.RoutedRequest;
import org.crosspatch.sip.routing.Router;
import org.crosspatch.sip.stack.Hop;
import org.crosspatch.sip.stack.ServerTransaction;
import org.crosspatch.sip.stack.SipEndpoint;
import org.crosspatch.sip.stack.dialog.DialogId;
import org.crosspatch.sip.stack.dialog.InitialRequest;
import org.crosspatch.sip.stack.dialog.SessionTimer;
import org.crosspatch.sip.stack.dialog.SipDialog;
import org.crosspatch.sip.stack.message.Body;
import org.crosspatch.sip.stack.message.Header;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.message.SipMessage;
import org.crosspatch.sip.stack.message.SipUri;
import org.crosspatch.sip.stack.sdp.Sdp;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What every call and subscription shares: the endpoint, our identity, the table of dialogs, and the control loop. Each has an instance of its own, bound to its partner system.
 */
final class UserAgent {
    private static final Logger LOG = LoggerFactory.getLogger(UserAgent.class);
    private static final int MAX_WAITING_CALLBACKS = 4096;

    private record Components(LocalProfile profile, McpttSdp sdp, ContentReader reader, ContentWriter writer) {
        static Components of(LocalProfile profile) {
            McpttSdp sdp = new McpttSdp(profile.lmrCodecs());
            return new Components(profile, sdp, new ContentReader(sdp), new ContentWriter(profile.domain()));
        }
    }

    private final SipEndpoint endpoint;

    private final Executor controlLoop;

    private final Map<DialogId, DialogUsage> dialogs;
    private final AtomicInteger waitingCallbacks;
    private final AtomicReference<Components> components;
    private final RemoteSystem remoteSystem;
    private final Router router;
    private final String system;
    private final @Nullable ChargingVector charging;

    UserAgent(SipEndpoint endpoint, LocalProfile profile, Executor controlLoop, Monitor monitor) {
        this.endpoint = endpoint;
        this.router = new Router(endpoint, monitor);
        this.system = "";
        this.charging = null;
        this.controlLoop = controlLoop;
        this.dialogs = new ConcurrentHashMap<>();
        this.waitingCallbacks = new AtomicInteger();
        this.components = new AtomicReference<>(Components.of(profile));
        this.remoteSystem = new RemoteSystem(Optional::empty, false);
    }

    private UserAgent(
            UserAgent shared, String system, SipAddress.Transport transport, @Nullable ChargingVector charging) {
        this.endpoint = shared.endpoint;
        this.router = shared.router;
        this.system = system;
        this.charging = charging;
        this.controlLoop = shared.controlLoop;
        this.dialogs = shared.dialogs;
        this.waitingCallbacks = shared.waitingCallbacks;
        this.components = shared.components;
        this.remoteSystem = new RemoteSystem(
                () -> shared.profile().partners().ofDomain(system), transport == SipAddress.Transport.TLS);
    }

    UserAgent forSystem(SipDestination to) {
        return new UserAgent(
                this,
                to.system(),
                to.nextHop().transport(),
                ChargingVector.create(profile().domain()));
    }

    /** Binds to the system that a new request seems to come from. Whether it is believed is for the core to say. */
    UserAgent forSystem(ServerTransaction transaction) {
        Request bare = requestOf(transaction, Content.EMPTY);
        Optional<PartnerSystem> claimed = profile().partners().claimed(bare);
        UserAgent view = new UserAgent(
                this,
                claimed.map(PartnerSystem::domain).orElse(""),
                transaction.arrival().transport(),
                ChargingVector.of(transaction.request()).orElse(null));
        transaction.expect(view.remoteSystem);
        return view;
    }

    RemoteSystem remoteSystem() {
        return remoteSystem;
    }

    void adopt(LocalProfile changed) {
        components.set(Components.of(changed));
        endpoint.advertise(changed.publicAddress());
        endpoint.useNameServers(changed.nameServers());
        router.adopt(changed.partners().systems(), this::senderTo);
    }

    private Router.Sender senderTo(PartnerSystem partner) {
        UserAgent view = new UserAgent(this, partner.domain(), SipAddress.Transport.UDP, null);
        return new Router.Sender(view.identity().uri(), view.remoteSystem);
    }

    /** Who the gateway is to this system: the client that it has registered, or else a server. */
    private McpttId identity() {
        return remoteSystem
                .settings()
                .flatMap(PartnerSystem::registeredAs)
                .orElse(profile().psi());
    }

    /** Sends a request outside any dialog, along the system's route. */
    RoutedRequest send(
            RequestKind kind,
            InitialRequest initial,
            Function<SipAddress, SipMessage> compose,
            Consumer<SipMessage> listener) {
        return router.send(system, kind, initial, compose.andThen(this::preferring), listener);
    }

    /** A P-CSCF drops what a client asserts, and asserts in its place what the client prefers. */
    private SipMessage preferring(SipMessage request) {
        if (remoteSystem.settings().flatMap(PartnerSystem::registeredAs).isEmpty()) {
            return request;
        }
        SipMessage named = request.with("P-Preferred-Identity", "<" + identity() + ">");
        return request.header("P-Asserted-Service")
                .map(service -> named.with("P-Preferred-Service", service))
                .orElse(named);
    }

    Registrant registrant(String domain, McpttId identity, Consumer<SipMessage> listener) {
        return router.registrant(domain, identity, local -> contact(identity, local, null), listener);
    }

    void check(String name, Consumer<Optional<ReachabilityCheck.Result>> then) {
        profile().partners().systems().stream()
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .ifPresentOrElse(
                        known -> router.check(known, result -> then.accept(Optional.of(result))),
                        () -> then.accept(Optional.empty()));
    }

    void send(
            RequestKind kind,
            SipDialog dialog,
            Function<SipAddress, SipMessage> compose,
            Consumer<SipMessage> listener) {
        router.send(system, kind, dialog, compose, listener);
    }

    void acknowledge(SipDialog dialog, SipMessage success) {
        router.acknowledge(dialog, success.sequence());
    }

    private XmlProtectionFilter xml() {
        return new XmlProtectionFilter(endpoint, profile(), remoteSystem);
    }

    private Components components() {
        return Objects.requireNonNull(components.get());
    }

    private LocalProfile profile() {
        return components().profile();
    }

    SipEndpoint endpoint() {
        return endpoint;
    }

    Loop loop() {
        return endpoint.loop();
    }

    Map<DialogId, DialogUsage> dialogs() {
        return dialogs;
    }

    SdpOfferAnswer newOfferAnswer() {
        return new SdpOfferAnswer(components().sdp());
    }

    SessionTimer newSessionTimer() {
        return new SessionTimer(loop(), profile().sessionExpires());
    }

    InitialRequest initialRequest(SipDestination to) {
        return new InitialRequest(identity().uri(), to.requestUri(), new Hop(to.nextHop(), null, remoteSystem));
    }

    /** Runs a task on the control loop. */
    void toCore(Runnable task) {
        waitingCallbacks.incrementAndGet();
        try {
            controlLoop.execute(() -> {
                waitingCallbacks.decrementAndGet();
                task.run();
            });
        } catch (RejectedExecutionException e) {
            waitingCallbacks.decrementAndGet();
            LOG.debug("The control loop takes no more tasks", e);
        }
    }

    boolean isCoreOverloaded() {
        return waitingCallbacks.get() >= MAX_WAITING_CALLBACKS;
    }

    /** Whether it has the usual emergency priority, or some system's own. That exempts it from load shedding; the core decides whether it is true. */
    boolean claimsEmergency(SipMessage request) {
        return Stream.concat(
                        Stream.of(ResourcePriorities.DEFAULTS),
                        profile().partners().systems().stream().map(PartnerSystem::resourcePriorities))
                .anyMatch(values -> request.lists("Resource-Priority", values.emergency()));
    }

    /** Empty if the request's bodies cannot be used; it has then been refused. */
    Optional<ReceivedContent> read(ServerTransaction transaction) {
        SipMessage request = transaction.request();
        if (!isUnderstood(request)) {
            transaction.respond(
                    transaction.response(415).with(List.of(Capabilities.ACCEPT)).with("Accept-Encoding", "identity"));
            return Optional.empty();
        }
        SipMessage opened;
        try {
            opened = xml().open(request);
        } catch (ProtectionException e) {
            respond(transaction, new Response(403, Content.of(e.warning())));
            return Optional.empty();
        }
        List<MalformedException> faults = new ArrayList<>();
        ReceivedContent received =
                components().reader().read(opened, faults::add, fault -> reportIgnored(request, fault));
        faults.stream().findFirst().ifPresent(transaction::refuse);
        return faults.isEmpty() ? Optional.of(received) : Optional.empty();
    }

    /** A response or an ACK cannot be refused, so a broken body is only left out. */
    Content contentOf(SipMessage message) {
        return components()
                .reader()
                .read(xml().openOrStrip(message), fault -> reportIgnored(message, fault))
                .content();
    }

    private void reportIgnored(SipMessage message, MalformedException fault) {
        endpoint.count("messages_malformed");
        LOG.warn("A body of {} was ignored: {}", message, Header.printable(String.valueOf(fault.getMessage())));
    }

    Response responseOf(SipMessage response) {
        return response.isLocal() && response.status() != 487
                ? Response.of(response.status(), new Part.NoAnswer(response.reason()))
                : new Response(response.status(), contentOf(response));
    }

    Request requestOf(ServerTransaction transaction, Content content) {
        SipMessage request = transaction.request();
        return new Request(
                transaction.source().getAddress(),
                transaction.arrival().certificate(),
                remoteSystem.protectingXml().map(PartnerSystem::domain).orElse(""),
                request.values("P-Asserted-Identity").stream()
                        .flatMap(identity -> McpttId.parse(identity.uri()).stream())
                        .toList(),
                SipUri.parse(request.requestUri())
                        .flatMap(uri -> uri.parameter("gr"))
                        .filter(session -> !session.isEmpty())
                        .map(UserAgent::unescape)
                        .orElse(null),
                content);
    }

    /** The message with our asserted identity and the content. */
    SipMessage write(SipMessage message, Content content, @Nullable Sdp description) {
        SipMessage asserted = message.with("P-Asserted-Identity", "<" + identity() + ">");
        SipMessage charged =
                charging == null ? asserted : charging.addTo(asserted, profile().domain());
        return xml().seal(components().writer().write(charged, content, description));
    }

    /** Sends a response that opens no dialog. */
    void respond(ServerTransaction transaction, Response response) {
        transaction.respond(write(transaction.response(response.status()), response.content(), null));
    }

    String contact(SipAddress local, Part.@Nullable OwnContact own) {
        return contact(identity(), local, own);
    }

    private static String contact(McpttId identity, SipAddress local, Part.@Nullable OwnContact own) {
        String uri = SipUri.at(SipUri.parse(identity.uri()).map(SipUri::user).orElse(""), local);
        if (own == null) {
            return "<" + uri + ">" + FeatureTags.CONTACT_PARAMETERS;
        }
        String session = own.session().isEmpty()
                ? ""
                : ";gr=" + URLEncoder.encode(own.session(), UTF_8).replace("+", "%20");
        return "<" + uri + session + ">" + FeatureTags.CONTACT_PARAMETERS + (own.focus() ? ";isfocus" : "");
    }

    private static String unescape(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    /** One known part is enough, since servers add others that only clients need. */
    private static boolean isUnderstood(SipMessage request) {
        try {
            boolean plain =
                    request.header("Content-Encoding").isEmpty() || request.lists("Content-Encoding", "identity");
            return !request.hasBody()
                    || request.bodies().stream()
                            .allMatch(body ->
                                    ContentReader.isOptional(body) && !ContentReader.TYPES.contains(body.type()))
                    || (plain && request.bodies().stream().map(Body::type).anyMatch(ContentReader.TYPES::contains));
        } catch (MalformedException e) {
            return true; // Reading it gives the reason.
        }
    }
}
