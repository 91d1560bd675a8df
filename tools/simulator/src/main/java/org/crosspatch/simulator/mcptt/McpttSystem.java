package org.crosspatch.simulator.mcptt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.config.ResourcePriorities;
import org.crosspatch.core.config.SipAccess;
import org.crosspatch.core.config.TlsPolicy;
import org.crosspatch.core.config.XmlPolicy;
import org.crosspatch.core.media.MediaNetwork;
import org.crosspatch.core.media.Protection;
import org.crosspatch.core.media.SpeechFormat;
import org.crosspatch.core.monitor.GroupEvent;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.network.AddressRange;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.EventPackage;
import org.crosspatch.core.signalling.IncomingDialog;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.Signalling;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.core.signalling.Subscriber;
import org.crosspatch.core.signalling.part.InfoField;
import org.crosspatch.core.status.Counter;
import org.crosspatch.keys.material.SharedKey;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.media.net.Scheduling;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.sip.SipConfig;
import org.crosspatch.sip.SipSide;
import org.crosspatch.sip.protection.XmlKeySource;
import org.crosspatch.sip.stack.tls.TlsIdentity;
import org.crosspatch.sip.stack.tls.TlsSource;

/**
 * An MCPTT system of the domain {@value #DOMAIN}, on real sockets on loopback and in real time. It has groups, which its
 * server controls, and clients, which are members of the gateway's groups. Any thread may use it.
 */
public final class McpttSystem implements AutoCloseable {
    public static final String DOMAIN = "mc.example";

    /** The user in whose name its server invites. */
    public static final McpttId DISPATCHER = new McpttId("sip:dispatch@" + DOMAIN);

    private static final McpttId PSI = new McpttId("sip:server@" + DOMAIN);

    private final SipAddress address;
    private final TlsSource tls;
    private final SipDestination gateway;
    private final EpollLoop loop = EpollLoop.start("mcptt system").inRealTime();
    private final Map<McpttId, HostedGroup> groups = new ConcurrentHashMap<>();
    private final Map<McpttId, Client> clients = new ConcurrentHashMap<>();
    private final List<Content> messages = new CopyOnWriteArrayList<>();
    private volatile SipSide sip;
    private volatile UnaryOperator<SipConfig> xmlProtection = UnaryOperator.identity();
    private volatile Consumer<Encryption> keys = encryption -> {};

    private McpttSystem(SipDestination gateway, TlsSource tls) throws IOException {
        this.address = at(gateway.nextHop().transport(), Loopback.freeAddress());
        this.tls = tls;
        this.gateway =
                new SipDestination(gateway.nextHop(), gateway.requestUri(), new McpttId(gateway.requestUri()).domain());
        try {
            this.sip = openSip();
        } catch (IOException e) {
            loop.close();
            throw e;
        }
    }

    /** Starts a system that calls a gateway over UDP. The gateway need not be running yet. */
    public static McpttSystem start(InetSocketAddress gateway, String gatewayPsi) throws IOException {
        return new McpttSystem(new SipDestination(at(SipAddress.Transport.UDP, gateway), gatewayPsi), TlsSource.NONE);
    }

    /** Starts a system that speaks only TLS, with a certificate from a {@link CertificateAuthority}. */
    public static McpttSystem start(InetSocketAddress gateway, String gatewayPsi, TlsIdentity identity)
            throws IOException {
        return new McpttSystem(
                new SipDestination(at(SipAddress.Transport.TLS, gateway), gatewayPsi), () -> Optional.of(identity));
    }

    /** Where it takes SIP. */
    public InetSocketAddress socketAddress() {
        return new InetSocketAddress(address.host(), address.port());
    }

    /** The keys that describe it in an entry of a configuration's {@code systems}, each as a line of YAML. */
    public List<String> settings() {
        return List.of(
                "domain: " + DOMAIN,
                "accept-from: ['" + address.host() + "']",
                "next-hop: '" + address + "'",
                "controlling-psi: " + PSI,
                "participating-psi: " + PSI);
    }

    /**
     * Has the groups and clients that are created from now on encrypt floor control and speech.
     *
     * @return the line that a gateway needs in this system's entry, beside its {@link #settings}
     */
    public String protect(SharedKey systemKey, SharedKey groupKey) {
        keys = encryption -> {
            encryption.useSystemKey(systemKey);
            encryption.useGroupKey(groupKey);
        };
        return "protection: {speech: required, floor-control: required}";
    }

    /** The group with this ID, which is created when it is first named. */
    public HostedGroup group(String id) {
        return group(id, SpeechProfile.AMR_WB);
    }

    public HostedGroup group(String id, SpeechProfile voice) {
        return groups.computeIfAbsent(new McpttId(id), key -> create(() -> new HostedGroup(this, key, voice)));
    }

    /** The client with this ID, which is created when it is first named. Until then, invitations to it get 404. */
    public Client client(String id) {
        return client(id, SpeechProfile.AMR_WB);
    }

    public Client client(String id, SpeechProfile voice) {
        return clients.computeIfAbsent(new McpttId(id), key -> create(() -> new Client(this, key, voice)));
    }

    /** What the gateway's MESSAGEs held, oldest first. */
    public List<Content> messages() {
        return List.copyOf(messages);
    }

    /** Protects XML from now on, and demands the same. The keys are asked for under the system name {@code gateway}. */
    public void protectXml(XmlKeySource xmlKeys, boolean encrypted, boolean signed) {
        PartnerSystem far = new PartnerSystem(
                "gateway",
                gateway.system(),
                List.of(AddressRange.only(InetAddress.getLoopbackAddress())),
                TlsPolicy.NONE,
                new XmlPolicy(encrypted, signed, XmlPolicy.NONE.uriDomain()),
                SipAccess.direct(gateway.nextHop()),
                null,
                null,
                PartnerSystem.MutualAid.STANDARD,
                ResourcePriorities.DEFAULTS,
                Map.of(),
                null,
                Protection.NONE,
                Duration.ZERO,
                MediaNetwork.DEFAULT);
        xmlProtection = config -> config.withSystems(List.of(far)).withXmlKeys(xmlKeys);
        sip.reconfigure(sipConfig());
    }

    /** Crashes and comes back on the same address, with no memory of calls or affiliations. */
    public void restart() throws IOException {
        sip.close();
        onLoop(() -> {
            clients.values().forEach(McpttEndpoint::disconnect);
            groups.values().forEach(McpttEndpoint::disconnect);
            groups.values().forEach(HostedGroup::forgetAffiliations);
        });
        sip = openSip();
    }

    @Override
    public void close() {
        sip.close();
        loop.close();
    }

    Encryption encryptionOf(McpttId party) {
        Encryption encryption = new Encryption(party);
        keys.accept(encryption);
        return encryption;
    }

    EpollLoop loop() {
        return loop;
    }

    Signalling sip() {
        return sip;
    }

    SipDestination gateway() {
        return gateway;
    }

    /** Runs a task on the loop and waits for it. */
    void onLoop(Runnable task) {
        CompletableFuture.runAsync(task, loop).join();
    }

    private <T> T create(Supplier<T> party) {
        return CompletableFuture.supplyAsync(party, loop).join();
    }

    private SipSide openSip() throws IOException {
        SipSide opened = SipSide.start(sipConfig(), loop, new Unwatched());
        opened.onItsThread(Scheduling::raisePriority);
        opened.listen(new Requests());
        return opened;
    }

    private SipConfig sipConfig() {
        SpeechFormat imbe = SpeechProfile.IMBE.format();
        SipConfig config = new SipConfig(
                List.of(address),
                PSI,
                DOMAIN,
                Map.of(imbe.encodingName(), imbe.codec()),
                SipConfig.DEFAULT_SESSION_EXPIRES,
                List.of(),
                tls,
                XmlKeySource.NONE,
                null,
                SipConfig.Network.PLAIN);
        return xmlProtection.apply(config);
    }

    private static SipAddress at(SipAddress.Transport transport, InetSocketAddress socket) {
        return new SipAddress(transport, socket.getAddress().getHostAddress(), socket.getPort());
    }

    private static <T> Optional<T> addressee(Request request, Map<McpttId, T> parties) {
        return request.content().info().get(InfoField.REQUEST_URI).map(parties::get);
    }

    private final class Requests implements Signalling.Listener {
        @Override
        public void onInvite(Request invite, IncomingDialog dialog) {
            Optional<HostedGroup> group = addressee(invite, groups);
            Optional<Client> client = addressee(invite, clients);
            if (group.isPresent()) {
                group.get().onInvite(invite, dialog);
            } else if (client.isPresent()) {
                client.get().onInvite(invite, dialog);
            } else {
                dialog.respond(Response.of(404));
            }
        }

        @Override
        public void onRequest(Request.Method method, Request request, Consumer<Response> respond) {
            if (method == Request.Method.MESSAGE) {
                messages.add(request.content());
            }
            respond.accept(
                    method == Request.Method.PUBLISH
                            ? addressee(request, groups)
                                    .map(group -> group.onPublish(request.content()))
                                    .orElse(Response.of(404))
                            : Response.of(200));
        }

        @Override
        public void onSubscribe(EventPackage event, Request request, Subscriber subscriber) {
            addressee(request, groups)
                    .filter(group -> event == EventPackage.PRESENCE)
                    .ifPresentOrElse(
                            group -> subscriber.accept(group.presence(), () -> {}),
                            () -> subscriber.refuse(Response.of(403)));
        }
    }

    private static final class Unwatched implements Monitor {
        @Override
        public void record(GroupEvent event) {}

        @Override
        public void raiseAlarm(String subject, String problem, String remedy) {}

        @Override
        public void clearAlarm(String subject) {}

        @Override
        public Counter counter(String name, String source) {
            return () -> {};
        }
    }
}
