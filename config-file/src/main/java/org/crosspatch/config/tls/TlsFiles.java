package org.crosspatch.config.tls;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.sip.stack.tls.TlsIdentity;
import org.crosspatch.sip.stack.tls.TrustStore;
import org.crosspatch.storage.AtomicFile;

/** Where SIP's certificate, key and trusted certificates are. The first two may be one file. */
public record TlsFiles(Path certificate, Path key, Path trust) {
    /** The folder within the state folder for files that the configuration does not name. */
    public static final String FOLDER = "tls";

    /** The file in it with our key and certificate. */
    public static final String OWN = "gateway.pem";

    /** All that a file of trusted certificates holds when there are none. An empty one is taken for half written. */
    public static final String EMPTY_TRUST = "# Nobody is trusted.\n";

    /** Several times the public authorities' bundle. */
    public static final int MAX_BYTES = 1 << 20;

    /** Our key with its certificates. */
    public Credential readOwn() throws UnusableFileException {
        List<byte[]> files = List.of(bytes(certificate), bytes(key));
        try {
            return Credential.parse(files);
        } catch (RefusedException e) {
            throw new UnusableFileException(
                    (certificate.equals(key) ? certificate : certificate + " with " + key) + " cannot be used.",
                    String.valueOf(e.getMessage()));
        }
    }

    public static List<X509Certificate> readTrusted(Path file) throws UnusableFileException {
        try {
            byte[] content = bytes(file);
            return Arrays.equals(content, EMPTY_TRUST.getBytes(StandardCharsets.US_ASCII))
                    ? List.of()
                    : Pem.certificates(content);
        } catch (RefusedException e) {
            throw new UnusableFileException(file + " cannot be used.", String.valueOf(e.getMessage()));
        }
    }

    public boolean isUsable() {
        try {
            identity(readOwn(), readTrusted(trust));
            return true;
        } catch (UnusableFileException e) {
            return false;
        }
    }

    public TlsIdentity identity(Credential own, List<X509Certificate> trusted) throws UnusableFileException {
        try {
            return new TlsIdentity(own.key(), own.chain(), new TrustStore(trusted));
        } catch (GeneralSecurityException e) {
            throw new UnusableFileException(
                    certificate + " cannot be used for TLS.",
                    "Keep only the gateway's certificate and its issuers in it.");
        }
    }

    private static byte[] bytes(Path file) throws UnusableFileException {
        if (!Files.isRegularFile(file)) {
            throw new UnusableFileException(
                    "There is no file " + file + ".", "Put it there, or upload it on the Security page.");
        }
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new UnusableFileException(file + " is larger than 1 MB.", "Check that it is the PEM file.");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UnusableFileException(
                    file + " cannot be read: " + AtomicFile.reason(e) + ".", "Let the gateway's user read it.");
        }
    }
}
