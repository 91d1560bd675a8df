package org.crosspatch.simulator.mcptt;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.crosspatch.sip.stack.tls.TlsIdentity;
import org.crosspatch.sip.stack.tls.TrustStore;
import org.jspecify.annotations.Nullable;

/** A certificate authority that lives as long as the program, for servers on loopback. */
public final class CertificateAuthority {
    private static final Duration LIFE = Duration.ofDays(365);

    private final X500Name name = new X500Name("CN=Simulated authority");
    private final KeyPair keys = newKeys();
    private final X509Certificate certificate =
            sign(name, keys, null, Instant.now().plus(LIFE));

    /** A key and its certificate. */
    public record Issued(PrivateKey key, X509Certificate certificate) {
        /** Writes the two as one PEM file. */
        public Path write(Path file) throws IOException {
            return Files.writeString(file, pem(new JcaPKCS8Generator(key, null)) + pem(certificate));
        }

        @Override
        public String toString() {
            return certificate.getSubjectX500Principal().getName();
        }
    }

    /** For a domain and for 127.0.0.1. */
    public Issued issue(String domain) {
        return issue(domain, Instant.now().plus(LIFE));
    }

    public Issued issue(String domain, Instant until) {
        KeyPair own = newKeys();
        return new Issued(own.getPrivate(), sign(new X500Name("CN=" + domain), own, domain, until));
    }

    /** Writes the authority's own certificate as a PEM file, for others to trust. */
    public Path write(Path file) throws IOException {
        return Files.writeString(file, pem(certificate));
    }

    /** What a server needs to show a certificate, and to trust this authority. */
    public TlsIdentity identity(Issued own) {
        try {
            return new TlsIdentity(own.key(), List.of(own.certificate()), new TrustStore(List.of(certificate)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private X509Certificate sign(X500Name subject, KeyPair own, @Nullable String domain, Instant until) {
        try {
            var builder = new JcaX509v3CertificateBuilder(
                            name,
                            new BigInteger(127, new SecureRandom()),
                            Date.from(Instant.now().minus(LIFE)),
                            Date.from(until),
                            subject,
                            own.getPublic())
                    .addExtension(Extension.basicConstraints, true, new BasicConstraints(domain == null));
            if (domain != null) {
                builder.addExtension(Extension.subjectAlternativeName, false, new GeneralNames(new GeneralName[] {
                    new GeneralName(GeneralName.dNSName, domain), new GeneralName(GeneralName.iPAddress, "127.0.0.1")
                }));
            }
            return new JcaX509CertificateConverter()
                    .getCertificate(
                            builder.build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate())));
        } catch (IOException | GeneralSecurityException | OperatorCreationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static KeyPair newKeys() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String pem(Object part) throws IOException {
        StringWriter text = new StringWriter();
        try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
            writer.writeObject(part);
        }
        return text.toString();
    }
}
