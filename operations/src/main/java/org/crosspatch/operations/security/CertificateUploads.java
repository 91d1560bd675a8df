package org.crosspatch.operations.security;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.config.problem.RefusedException;
import org.crosspatch.config.problem.RefusedException.Reason;
import org.crosspatch.config.tls.Credential;
import org.crosspatch.config.tls.Pem;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.config.tls.UnusableFileException;
import org.crosspatch.sip.stack.tls.Certificates;
import org.crosspatch.storage.AtomicFile;

/** Checks uploaded certificates, and writes them to the files that the configuration names. */
record CertificateUploads(TlsFiles files) {
    private static final List<String> SERVER_AND_CLIENT = List.of("1.3.6.1.5.5.7.3.1", "1.3.6.1.5.5.7.3.2");

    X509Certificate replaceOwn(List<byte[]> uploaded) throws RefusedException {
        Credential own = Credential.parse(uploaded);
        requireCurrent(own.own());
        requireBothPurposes(own.own());
        requireSeparate();
        try {
            if (files.key().equals(files.certificate())) {
                AtomicFile.write(files.key(), own.pem());
            } else {

                AtomicFile.write(files.certificate(), Pem.write(own.chain()));
                AtomicFile.write(files.key(), own.keyPem());
            }
            return own.own();
        } catch (IOException e) {
            throw unwritable(files.certificate(), e);
        }
    }

    List<X509Certificate> trust(byte[] uploaded) throws RefusedException {
        List<X509Certificate> added = Pem.certificates(uploaded);
        for (X509Certificate certificate : added) {
            requireUnexpired(certificate);
        }
        saveTrusted(Stream.concat(trusted().stream(), added.stream()).distinct().toList());
        return added;
    }

    void distrust(String fingerprint) throws RefusedException {
        List<X509Certificate> kept = new ArrayList<>(trusted());
        if (!kept.removeIf(each -> Certificates.summary(each).fingerprint().equalsIgnoreCase(fingerprint))) {
            throw new RefusedException(
                    Reason.NOT_FOUND, "No trusted certificate has that fingerprint. Copy it from the list.");
        }
        saveTrusted(kept);
    }

    /** A file that cannot be read is not overwritten, since that would lose what it holds. */
    private List<X509Certificate> trusted() throws RefusedException {
        try {
            return Files.exists(files.trust()) ? TlsFiles.readTrusted(files.trust()) : List.of();
        } catch (UnusableFileException e) {
            throw new RefusedException(Reason.CONFLICT, e.problem() + " Fix or delete that file first.");
        }
    }

    private void saveTrusted(List<X509Certificate> certificates) throws RefusedException {
        requireSeparate();
        try {
            byte[] pem = certificates.isEmpty()
                    ? TlsFiles.EMPTY_TRUST.getBytes(StandardCharsets.US_ASCII)
                    : Pem.write(certificates);
            if (pem.length > TlsFiles.MAX_BYTES) {
                throw new RefusedException(
                        Reason.INVALID,
                        "That would be more than 1 MB of trusted certificates. Add only the partners' own.");
            }
            AtomicFile.write(files.trust(), pem);
        } catch (IOException e) {
            throw unwritable(files.trust(), e);
        }
    }

    private void requireSeparate() throws RefusedException {
        if (files.trust().equals(files.certificate()) || files.trust().equals(files.key())) {
            throw new RefusedException(
                    Reason.CONFLICT,
                    "sip.tls.trust is also the gateway's own certificate file, so one would overwrite the other. Give it a file of its own.");
        }
    }

    private static void requireCurrent(X509Certificate certificate) throws RefusedException {
        requireUnexpired(certificate);
        Instant from = certificate.getNotBefore().toInstant();
        if (Instant.now().isBefore(from)) {
            throw new RefusedException(
                    Reason.INVALID,
                    "The certificate is not valid until " + from + ". Wait, or set the gateway's clock.");
        }
    }

    private static void requireUnexpired(X509Certificate certificate) throws RefusedException {
        Instant until = certificate.getNotAfter().toInstant();
        if (Instant.now().isAfter(until)) {
            throw new RefusedException(
                    Reason.INVALID,
                    "The certificate of " + Certificates.subject(certificate) + " expired at " + until
                            + ". Get a current one, or set the gateway's clock.");
        }
    }

    private static void requireBothPurposes(X509Certificate certificate) throws RefusedException {
        try {
            List<String> purposes = certificate.getExtendedKeyUsage();
            if (purposes != null && !purposes.containsAll(SERVER_AND_CLIENT)) {
                throw new RefusedException(
                        Reason.INVALID,
                        "SIP needs a certificate with both purposes, serverAuth and clientAuth. Ask its issuer for one.");
            }
        } catch (CertificateParsingException e) {
            throw new RefusedException(Reason.INVALID, "The certificate is damaged. Export it again.");
        }
    }

    private static RefusedException unwritable(Path file, IOException failure) {
        return new RefusedException(
                Reason.UNAVAILABLE,
                file + " cannot be written: " + AtomicFile.reason(failure)
                        + ". Let the gateway write there, or leave sip.tls out so that it uses its state folder.");
    }
}
