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
import org.crosspatch.operations.status.ActionResult;
import org.crosspatch.sip.stack.tls.Certificates;
import org.jspecify.annotations.Nullable;

/** Certificates, keys, and how each partner system is protected. No key's material ever comes out of it. */
public final class Security {
    private static final Pattern REFUSAL_COUNTER = Pattern.compile(
            "certificates_refused|messages_unprotected|xml_refused|packets_(unprotected|forged|replayed|wrong_key)|key_messages_refused");

    /**
     * Everything but the keys.
     *
     * @param own the gateway's SIP certificate, and then its issuers
     * @param problems what is wrong with their files, if TLS is in use
     * @param refusals of SIP, newest first
     * @param counters those above zero of what was refused for its protection, by name
     */
    public record State(
            List<Partner> systems,
            List<Certificate> own,
            List<Certificate> trusted,
            List<String> problems,
            List<Refused> refusals,
            Map<String, Long> counters) {}

    /**
     * One partner system.
     *
     * @param seen the certificates that it has shown since the gateway started
     */
    public record Partner(
            String name,
            List<Piece> pieces,
            List<Certificate> seen,
            @Nullable Kms kms) {}

    /** One kind of protection; the detail is a sentence. */
    public record Piece(Kind kind, Status status, String detail) {}

    public enum Kind {
        SIGNALLING,
        XML_CONFIDENTIALITY,
        XML_INTEGRITY,
        SPEECH,
        FLOOR_CONTROL
    }

    public enum Status {
        OFF,
        REQUIRED,
        /** Required, but a certificate or a key is missing, so that calls fail. */
        NOT_READY
    }

    /** The fingerprint is SHA-256. */
    public record Certificate(
            String subject, String issuer, List<String> names, Instant notAfter, String fingerprint) {}

    /** The problem is that of the last request, if it failed. */
    public record Kms(
            String url,
            @Nullable Instant lastSuccess,
            @Nullable String problem) {}

    /** The peer is an address, and the reason a clause. */
    public record Refused(Instant at, String peer, String reason) {}

    public enum Purpose {
        GROUP,
        SYSTEM,
        IDENTITY
    }

    /**
     * All that may be shown of a key.
     *
     * @param owner a group's MCPTT ID, a system's name, or an identity
     * @param source entered, key-message or kms
     * @param inUse whether the gateway sends with it now
     */
    public record Key(
            Purpose purpose,
            String owner,
            String id,
            String source,
            Instant validFrom,
            @Nullable Instant validUntil,
            boolean inUse) {}

    /** A group's or a system's key: the id, key and rand in hexadecimal, the times in ISO 8601. */
    public record NewKey(
            Purpose purpose,
            String owner,
            String id,
            String key,
            String rand,
            @Nullable String from,
            @Nullable String until) {
        @Override
        public String toString() {
            return "key of " + owner;
        }
    }

    private interface KeyAction<T> {
        T run() throws KeyException;
    }

    private final EngineControl engine;
    private final LogMonitor monitor;
    private final CertificateWatch watch;
    private final KeyService keys;

    public Security(EngineControl engine, CertificateWatch watch, LogMonitor monitor) {
        this.engine = engine;
        this.monitor = monitor;
        this.watch = watch;
        this.keys = engine.keys();
    }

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
                describe(watch.ownChain()),
                describe(watch.trusted()),
                problems,
                watch.refusals(),
                counters);
    }

    /** Checks a key and its certificates, saves them where the configuration says, and uses them for new SIP connections. */
    public synchronized Certificate replaceOwn(List<byte[]> files) throws RefusedException {
        Certificate own = describe(uploads().replaceOwn(files));
        watch.refresh();
        return own;
    }

    /** Adds every certificate of a file to the trusted ones, and gives those. */
    public synchronized List<Certificate> trust(byte[] file) throws RefusedException {
        List<Certificate> added = describe(uploads().trust(file));
        watch.refresh();
        return added;
    }

    /** Connections that depend on that certificate are closed at their next message. */
    public synchronized void distrust(String fingerprint) throws RefusedException {
        uploads().distrust(fingerprint);
        watch.refresh();
    }

    /** What to say after a change of SIP's certificates: the given sentence, unless a fault keeps the files from being used. */
    public ActionResult certificateResult(String inUse) {
        if (!engine.configuration().usesTls()) {
            return new ActionResult(true, inUse + " No listener or system uses TLS yet.");
        }
        return watch.faults().stream()
                .findFirst()
                .map(fault ->
                        new ActionResult(false, "Saved, but not in use yet. " + fault.problem() + " " + fault.remedy()))
                .orElse(new ActionResult(true, inUse));
    }

    public List<Key> keys() {
        return keys.list().stream().map(Security::describe).toList();
    }

    public Key enter(NewKey given) throws RefusedException {
        KeyEntry entry = orRefuse(() -> KeyEntry.of(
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
                yield describe(orRefuse(() -> keys.enterGroupKey(group, entry)));
            }
            case SYSTEM -> {
                String system = engine.configuration().core().systems().stream()
                        .map(PartnerSystem::name)
                        .filter(given.owner().strip()::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new RefusedException(
                                Reason.NOT_FOUND, "There is no system of that name. Add it first."));
                yield describe(orRefuse(() -> keys.enterSystemKey(system, entry)));
            }
            case IDENTITY ->
                throw new RefusedException(Reason.INVALID, "Identity keys cannot be typed. Import the KMS's files.");
        };
    }

    public void delete(Purpose purpose, String owner, String id) throws RefusedException {
        orRefuse(() -> {
            keys.delete(KeyInfo.Purpose.valueOf(purpose.name()), owner, id);
            return id;
        });
    }

    /** From a KMS's answers to an init and a keyprov request, in one file or two. */
    public List<Key> importIdentityKeys(List<byte[]> files) throws RefusedException {
        if (files.isEmpty()) {
            throw new RefusedException(Reason.INVALID, "Choose the file with the KMS's key set.");
        }
        return orRefuse(() -> keys.importIdentityKeys(files)).stream()
                .map(Security::describe)
                .toList();
    }

    private Partner partner(PartnerSystem system, Configuration configuration) {
        return new Partner(
                system.name(),
                new ProtectionReadiness(system, configuration.core(), keys.list(), tlsFault(configuration)).all(),
                describe(watch.seenOf(system)),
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

    private static <T> T orRefuse(KeyAction<T> action) throws RefusedException {
        try {
            return action.run();
        } catch (KeyException e) {
            throw new RefusedException(Reason.INVALID, String.valueOf(e.getMessage()));
        }
    }

    private static List<Certificate> describe(List<X509Certificate> certificates) {
        return certificates.stream().map(Security::describe).toList();
    }

    private static Certificate describe(X509Certificate certificate) {
        PeerCertificate summary = Certificates.summary(certificate);
        return new Certificate(
                Certificates.subject(certificate),
                Certificates.issuer(certificate),
                summary.names(),
                certificate.getNotAfter().toInstant(),
                summary.fingerprint());
    }

    private static Key describe(KeyInfo key) {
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
