package org.crosspatch.operations.security;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.config.PartnerSystem;
import org.crosspatch.core.network.PeerCertificate;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.keys.KeyEntry;
import org.crosspatch.keys.KeyService;
import org.crosspatch.keys.material.KeyException;
import org.crosspatch.keys.material.KeyInfo;
import org.crosspatch.operations.live.EngineControl;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.sip.stack.tls.Certificates;

/** The certificates and keys of a running gateway, as its pages see and change them. */
public final class RunningSecurity implements Security {
    private static final Pattern REFUSAL_COUNTER = Pattern.compile(
            "certificates_refused|messages_unprotected|xml_refused|packets_(unprotected|forged|replayed|wrong_key)|key_messages_refused");

    private interface KeyAction<T> {
        T run() throws KeyException;
    }

    private final EngineControl engine;
    private final LogMonitor monitor;
    private final CertificateWatch watch;
    private final KeyService keys;

    public RunningSecurity(EngineControl engine, CertificateWatch watch, LogMonitor monitor) {
        this.engine = engine;
        this.monitor = monitor;
        this.watch = watch;
        this.keys = engine.keys();
    }

    @Override
    public State state() {
        Configuration configuration = engine.configuration();
        List<String> problems = watch.faults().stream()
                .filter(fault -> configuration.usesTls())
                .map(fault -> fault.problem() + " " + fault.remedy())
                .toList();
        Map<String, Long> counters = new TreeMap<>();
        monitor.counts()
                .values()
                .forEach(counts -> counts.forEach((name, count) -> counters.merge(name, count, Long::sum)));
        counters.keySet().removeIf(REFUSAL_COUNTER.asMatchPredicate().negate());
        return new State(
                configuration.core().systems().stream()
                        .map(system -> partner(system, configuration))
                        .toList(),
                shown(watch.ownChain()),
                shown(watch.trusted()),
                problems,
                watch.refusals().stream()
                        .map(each -> new Refused(each.time(), each.peer(), each.reason()))
                        .toList(),
                counters);
    }

    @Override
    public synchronized Certificate replaceOwn(List<byte[]> files) throws RefusedException {
        Certificate own = shown(uploads().replaceOwn(files));
        watch.look();
        return own;
    }

    @Override
    public synchronized List<Certificate> trust(byte[] file) throws RefusedException {
        List<Certificate> added = shown(uploads().trust(file));
        watch.look();
        return added;
    }

    @Override
    public synchronized void distrust(String fingerprint) throws RefusedException {
        uploads().distrust(fingerprint);
        watch.look();
    }

    @Override
    public List<Key> keys() {
        return keys.list().stream().map(RunningSecurity::shown).toList();
    }

    @Override
    public Key enter(NewKey given) throws RefusedException {
        KeyEntry entry = explained(() -> KeyEntry.of(
                given.id(),
                given.key(),
                given.rand(),
                Objects.toString(given.from(), ""),
                Objects.toString(given.until(), "")));
        return switch (given.purpose()) {
            case GROUP -> {
                GroupId group = McpttId.parse(given.owner())
                        .map(GroupId::new)
                        .orElseThrow(() -> new RefusedException(
                                Reason.INVALID, "That is not a group's ID. Write it like sip:fire@lmr.example."));
                yield shown(explained(() -> keys.enterGroupKey(group, entry)));
            }
            case SYSTEM -> {
                String system = engine.configuration().core().systems().stream()
                        .map(PartnerSystem::name)
                        .filter(given.owner().strip()::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new RefusedException(
                                Reason.NOT_FOUND, "There is no system of that name. Add it first."));
                yield shown(explained(() -> keys.enterSystemKey(system, entry)));
            }
            case IDENTITY ->
                throw new RefusedException(Reason.INVALID, "Identity keys cannot be typed. Import the KMS's files.");
        };
    }

    @Override
    public void delete(Purpose purpose, String owner, String id) throws RefusedException {
        explained(() -> {
            keys.delete(KeyInfo.Purpose.valueOf(purpose.name()), owner, id);
            return id;
        });
    }

    @Override
    public List<Key> importIdentityKeys(List<byte[]> files) throws RefusedException {
        if (files.isEmpty()) {
            throw new RefusedException(Reason.INVALID, "Choose the file with the KMS's key set.");
        }
        return explained(() -> keys.importIdentityKeys(files)).stream()
                .map(RunningSecurity::shown)
                .toList();
    }

    private Partner partner(PartnerSystem system, Configuration configuration) {
        return new Partner(
                system.name(),
                new ProtectionReadiness(system, configuration.core(), keys.list(), tlsFault(configuration)).all(),
                shown(watch.seenOf(system)),
                keys.kmsStates().stream()
                        .filter(kms -> kms.system().equals(system.name()))
                        .map(kms -> new Kms(kms.url(), kms.lastSuccess(), kms.problem()))
                        .findFirst()
                        .orElse(null));
    }

    private String tlsFault(Configuration configuration) {
        if (watch.current().isEmpty() || watch.trusted().isEmpty()) {
            return "The gateway lacks its own certificate or a trusted one. Upload them on the Security page.";
        }
        if (watch.ownChain().stream()
                .limit(1)
                .anyMatch(own -> own.getNotAfter().toInstant().isBefore(Instant.now()))) {
            return "The gateway's own certificate has expired. Upload a new one on the Security page.";
        }
        return configuration.sip().listen().stream().anyMatch(each -> each.transport() == SipAddress.Transport.TLS)
                ? ""
                : "The gateway has no tls:// listener for it to call. Add one under Gateway settings.";
    }

    private CertificateUploads uploads() {
        return new CertificateUploads(engine.configuration().sip().tls());
    }

    private static <T> T explained(KeyAction<T> action) throws RefusedException {
        try {
            return action.run();
        } catch (KeyException e) {
            throw new RefusedException(Reason.INVALID, String.valueOf(e.getMessage()));
        }
    }

    private static List<Certificate> shown(List<X509Certificate> certificates) {
        return certificates.stream().map(RunningSecurity::shown).toList();
    }

    private static Certificate shown(X509Certificate certificate) {
        PeerCertificate summary = Certificates.summary(certificate);
        return new Certificate(
                Certificates.subject(certificate),
                Certificates.issuer(certificate),
                summary.names(),
                certificate.getNotAfter().toInstant(),
                summary.fingerprint());
    }

    private static Key shown(KeyInfo key) {
        return new Key(
                Purpose.valueOf(key.purpose().name()),
                key.owner(),
                key.id(),
                ValueTypes.spell(key.source()),
                key.validFrom(),
                key.validUntil(),
                key.inUse());
    }
}
