package org.crosspatch.web.tls;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.tls.Credential;
import org.crosspatch.config.tls.SelfSigned;
import org.crosspatch.storage.PrivateFile;
import org.crosspatch.web.account.Secrets;
import org.crosspatch.web.store.WebFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The certificate in use, kept with its key in one file so that the two are replaced together. */
public final class ServerCertificate {
    private static final Logger LOG = LoggerFactory.getLogger(ServerCertificate.class);

    private final Path file;
    private final Clock clock;
    private final Consumer<KeyManagerFactory> install;
    private Credential credential;

    /** What a person checks. The fingerprint is SHA-256. */
    public record Details(
            String subject,
            String issuer,
            List<String> names,
            Instant notAfter,
            boolean selfSigned,
            String fingerprint) {}

    /** Loads the stored certificate or makes one; {@code install} is given each later one. */
    public ServerCertificate(Path stateDir, Clock clock, Consumer<KeyManagerFactory> install)
            throws IOException, GeneralSecurityException {
        this.file = WebFolder.file(stateDir, "tls.pem");
        this.clock = clock;
        this.install = install;
        this.credential = loadOrMake(file, clock);
    }

    public synchronized KeyManagerFactory keyManagers() throws GeneralSecurityException, IOException {
        return credential.keyManagers();
    }

    public synchronized Details details() {
        X509Certificate own = credential.own();
        try {
            Collection<List<?>> names = Objects.requireNonNullElse(own.getSubjectAlternativeNames(), List.of());
            return new Details(
                    own.getSubjectX500Principal().getName(),
                    own.getIssuerX500Principal().getName(),
                    names.stream()
                            .map(name -> name.get(1))
                            .filter(String.class::isInstance)
                            .map(String::valueOf)
                            .toList(),
                    own.getNotAfter().toInstant(),
                    own.getSubjectX500Principal().equals(own.getIssuerX500Principal()),
                    HexFormat.ofDelimiter(":").withUpperCase().formatHex(Secrets.sha256(own.getEncoded())));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Checks a key and its certificates, saves them, and uses them for new connections. */
    public synchronized Details replace(byte[]... files) throws RefusedException {
        Credential next = Credential.parse(List.of(files));
        try {
            next.checkUsable(clock.instant());
            KeyManagerFactory managers = next.keyManagers();
            PrivateFile.replace(file, next.pem());
            credential = next;
            install.accept(managers);
            return details();
        } catch (IOException | GeneralSecurityException e) {
            throw new RefusedException(
                    RefusedException.Reason.UNAVAILABLE,
                    "The certificate could not be put in place (" + e.getMessage()
                            + "). The old one stays; check the state folder.");
        }
    }

    private static Credential loadOrMake(Path file, Clock clock) throws IOException, GeneralSecurityException {
        if (Files.exists(file)) {
            try {
                return Credential.parse(List.of(PrivateFile.read(file)));
            } catch (RefusedException e) {
                LOG.warn("{} is set aside for a new self-signed certificate. {}", file, e.getMessage());
                Files.move(file, file.resolveSibling("tls.pem.damaged"), StandardCopyOption.ATOMIC_MOVE);
            }
        }
        Credential made = SelfSigned.make(clock.instant());
        try {
            PrivateFile.replace(file, made.pem());
        } catch (IOException e) {
            LOG.warn(
                    "The web certificate could not be saved ({}), so it will change at the next start. Check the state folder.",
                    e.getMessage());
        }
        return made;
    }
}
