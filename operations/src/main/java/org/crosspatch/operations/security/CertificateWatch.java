package org.crosspatch.operations.security;

import java.net.InetAddress;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.tls.Credential;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.config.tls.UnusableFileException;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.monitor.Monitor;
import org.crosspatch.core.monitor.Severity;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.operations.monitor.AlarmSet;
import org.crosspatch.operations.monitor.AlarmSet.Fault;
import org.crosspatch.operations.security.Security.Refused;
import org.crosspatch.sip.stack.tls.TlsIdentity;
import org.crosspatch.sip.stack.tls.TlsSource;
import org.crosspatch.sip.stack.tls.TrustStore;
import org.jspecify.annotations.Nullable;

/** Keeps the certificates in force as their files change, and raises an alarm for each that is unusable or about to expire. */
public final class CertificateWatch implements TlsSource {
    private static final int MAX_PEERS = 1024;
    private static final int RECENT_REFUSALS = 50;

    /** A partner's address, and which side connected: it may show one certificate as a server and another as a client. */
    public record PeerEndpoint(InetAddress address, boolean outgoing) {}

    private final AlarmSet raised;
    private final WatchedFiles<Credential> own = new WatchedFiles<>();
    private final WatchedFiles<List<X509Certificate>> trusted = new WatchedFiles<>();
    private final Map<Path, WatchedFiles<List<X509Certificate>>> serverTrusts = new ConcurrentHashMap<>();
    private final Map<Path, SSLContext> httpsContexts = new HashMap<>();
    private final Map<PeerEndpoint, X509Certificate> seen = new ConcurrentHashMap<>();
    private final Deque<Refused> refusals = new ArrayDeque<>();
    private volatile @Nullable TlsIdentity identity;
    private @Nullable UnusableFileException identityFault;
    private Configuration configuration;
    private Supplier<Optional<CertificateExpiry>> web = Optional::empty;

    public CertificateWatch(Configuration first, Monitor monitor) {
        this.configuration = first;
        raised = new AlarmSet(monitor);
        refresh();
    }

    public synchronized void apply(Configuration changed) {
        configuration = changed;
        refresh();
    }

    public synchronized void watchWebCertificate(Supplier<CertificateExpiry> webCertificate) {
        web = () -> Optional.of(webCertificate.get());
    }

    /** Reads what has changed on disk, and brings the alarms up to date. */
    public synchronized void refresh() {
        TlsFiles files = configuration.sip().tls();
        boolean changed = own.refresh(List.of(files.certificate(), files.key()), files::readOwn);
        changed |= trusted.refresh(List.of(files.trust()), () -> TlsFiles.readTrusted(files.trust()));
        if (changed && own.value().isPresent() && trusted.value().isPresent()) {
            try {
                identity = files.identity(own.value().get(), trusted.value().get());
                identityFault = null;
            } catch (UnusableFileException e) {
                identityFault = e;
            }
        }
        Set<Path> wanted = configuration.trustFiles();
        serverTrusts.keySet().retainAll(wanted);
        wanted.forEach(file -> serverTrusts
                .computeIfAbsent(file, same -> new WatchedFiles<>())
                .refresh(List.of(file), () -> TlsFiles.readTrusted(file)));
        seen.keySet().removeIf(peer -> configuration.core().systems().stream().noneMatch(system -> isOf(system, peer)));
        raised.update(alarms(Instant.now()));
    }

    /** For HTTPS that trusts the certificates in a file, and follows changes to that file. */
    public synchronized SSLContext https(Path trustFile) {
        return httpsContexts.computeIfAbsent(trustFile, file -> {
            try {
                SSLContext context = SSLContext.getInstance("TLS");
                context.init(
                        null, new TrustManager[] {TrustStore.following(() -> new TrustStore(trustedIn(file)))}, null);
                return context;
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    /** Our certificate and then its issuers; empty if there is none. */
    public List<X509Certificate> ownChain() {
        return own.value().map(Credential::chain).orElse(List.of());
    }

    public List<X509Certificate> trusted() {
        return trusted.value().orElse(List.of());
    }

    /** What is wrong with SIP's files as they are on disk. */
    public synchronized List<UnusableFileException> faults() {
        return Stream.of(own.fault(), trusted.fault(), Optional.ofNullable(identityFault))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The certificates that a system has shown since the gateway started. */
    public List<X509Certificate> seenOf(PartnerSystem system) {
        return seen.entrySet().stream()
                .filter(shown -> isOf(system, shown.getKey()))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
    }

    /** Newest first; a refusal that repeats is listed once. */
    public List<Refused> refusals() {
        synchronized (refusals) {
            return List.copyOf(refusals);
        }
    }

    @Override
    public Optional<TlsIdentity> current() {
        return Optional.ofNullable(identity);
    }

    @Override
    public void onTrusted(InetAddress peer, boolean outgoing, X509Certificate certificate) {
        if (seen.size() < MAX_PEERS) {
            seen.put(new PeerEndpoint(peer, outgoing), certificate);
        }
    }

    @Override
    public void onRefused(String peer, String reason) {
        synchronized (refusals) {
            refusals.removeIf(old -> old.peer().equals(peer) && old.reason().equals(reason));
            refusals.addFirst(new Refused(Instant.now(), peer, reason));
            if (refusals.size() > RECENT_REFUSALS) {
                refusals.removeLast();
            }
        }
    }

    /** A next hop that goes by a name may be at any address. */
    private static boolean isOf(PartnerSystem system, PeerEndpoint peer) {
        return system.isAt(peer.address())
                || (peer.outgoing()
                        && system.access().nextHops().stream()
                                .filter(hop -> hop.transport() == SipAddress.Transport.TLS)
                                .anyMatch(hop -> IpLiteral.parse(hop.host())
                                        .map(peer.address()::equals)
                                        .orElse(true)));
    }

    private List<X509Certificate> trustedIn(Path file) {
        return Optional.ofNullable(serverTrusts.get(file))
                .flatMap(WatchedFiles::value)
                .orElse(List.of());
    }

    private Map<String, Fault> alarms(Instant now) {
        Map<String, Fault> alarms = new HashMap<>();
        if (configuration.usesTls()) {
            faults().stream()
                    .findFirst()
                    .ifPresent(fault -> alarms.put(
                            "SIP certificates",
                            new Fault(
                                    identity == null ? Severity.MAJOR : Severity.MINOR,
                                    fault.problem()
                                            + (identity == null
                                                    ? " Every TLS connection is refused."
                                                    : " The certificates from before stay in use until a restart."),
                                    fault.remedy())));
        }
        serverTrusts.forEach((file, followed) -> followed.fault()
                .ifPresent(fault -> alarms.put(
                        "certificates in " + file.getFileName(),
                        new Fault(Severity.MINOR, fault.problem(), fault.remedy()))));
        expiries()
                .forEach(expiry -> expiry.problem(now)
                        .ifPresent(problem -> alarms.putIfAbsent(
                                "certificate " + expiry.subject(),
                                new Fault(expiry.severity(now), problem, expiry.remedy()))));
        return alarms;
    }

    private List<CertificateExpiry> expiries() {
        List<CertificateExpiry> all = new ArrayList<>();
        List<X509Certificate> anchors = new ArrayList<>();
        if (configuration.usesTls()) {
            ownChain()
                    .forEach(link -> all.add(CertificateExpiry.of(
                            "The gateway's SIP certificate",
                            link,
                            "Get a new one, and upload it on the Security page.")));
            anchors.addAll(trusted());
        }
        serverTrusts.keySet().forEach(file -> anchors.addAll(trustedIn(file)));
        configuration.keyServers().forEach(server -> anchors.addAll(server.trust()));
        anchors.forEach(anchor -> all.add(CertificateExpiry.of(
                "A trusted certificate",
                anchor,
                "Get its successor from the partner and add it; then remove this one.")));
        seen.forEach((peer, shown) -> all.add(CertificateExpiry.of(
                "The certificate of the partner at " + peer.address().getHostAddress(),
                shown,
                "Ask the partner to renew it.")));
        web.get().ifPresent(all::add);
        return all;
    }
}
