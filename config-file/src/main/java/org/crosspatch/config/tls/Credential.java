package org.crosspatch.config.tls;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECKey;
import java.security.interfaces.RSAKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.crosspatch.config.problem.RefusedException;

/** A private key and its chain of certificates, its own first. */
public record Credential(PrivateKey key, List<X509Certificate> chain) {
    private static final int MIN_RSA_BITS = 2048;
    private static final int MIN_EC_BITS = 256;

    /** Reads a key and certificates in any order, and finds the certificate that belongs to the key. */
    public static Credential parse(List<byte[]> files) throws RefusedException {
        String pem = files.stream().map(Pem::text).collect(Collectors.joining("\n"));
        List<X509Certificate> chain = new ArrayList<>();
        for (byte[] file : files) {
            chain.addAll(Pem.certificatesIn(file));
        }
        PrivateKey key = null;
        try (PEMParser parser = new PEMParser(new StringReader(pem))) {
            for (Object part = parser.readObject(); part != null; part = parser.readObject()) {
                if (part instanceof PEMKeyPair pair) {
                    key = new JcaPEMKeyConverter().getPrivateKey(pair.getPrivateKeyInfo());
                } else if (part instanceof PrivateKeyInfo info) {
                    key = new JcaPEMKeyConverter().getPrivateKey(info);
                } else if (part instanceof PEMEncryptedKeyPair || part instanceof PKCS8EncryptedPrivateKeyInfo) {
                    throw invalid("The key has a passphrase. Take it off with: openssl pkey -in KEY -out plain.key");
                }
            }
            if (key == null || chain.isEmpty()) {
                throw invalid("No " + (chain.isEmpty() ? "certificate" : "private key")
                        + " was found. Give both as PEM files, which have a line that starts with -----BEGIN.");
            }
            return ordered(key, chain.stream().distinct().toList());
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            // Bouncy Castle has many unchecked exceptions for a damaged key.
            throw invalid("The certificate or the key is damaged. Export both again as PEM files.");
        }
    }

    static X509Certificate certificate(X509CertificateHolder holder) throws IOException, CertificateException {
        return (X509Certificate) CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(holder.getEncoded()));
    }

    public X509Certificate own() {
        return chain.get(0);
    }

    /** Refuses what would lock every browser out. */
    public void checkUsable(Instant now) throws RefusedException, GeneralSecurityException {
        Instant from = own().getNotBefore().toInstant();
        Instant until = own().getNotAfter().toInstant();
        if (now.isBefore(from) || now.isAfter(until)) {
            throw invalid("The certificate is valid from " + from + " to " + until + ", and the gateway's clock says "
                    + now + ". Get a current one, or set the clock.");
        }
        List<String> purposes = own().getExtendedKeyUsage();
        if (purposes != null && !purposes.contains(KeyPurposeId.id_kp_serverAuth.getId())) {
            throw invalid("The certificate is not meant for a web server. Ask for one with the purpose serverAuth.");
        }
    }

    public KeyManagerFactory keyManagers() throws GeneralSecurityException, IOException {
        char[] unused = new char[0];
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, unused);
        store.setKeyEntry("web", key, unused, chain.toArray(X509Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, unused);
        return factory;
    }

    public byte[] keyPem() throws IOException {
        return Pem.write(List.of(new JcaPKCS8Generator(key, null)));
    }

    public byte[] pem() throws IOException {
        return Pem.write(Stream.concat(Stream.of(new JcaPKCS8Generator(key, null)), chain.stream())
                .toList());
    }

    @Override
    public String toString() {
        return own().getSubjectX500Principal().getName();
    }

    private static Credential ordered(PrivateKey key, List<X509Certificate> certificates)
            throws RefusedException, GeneralSecurityException {
        boolean strong = (key instanceof RSAKey rsa && rsa.getModulus().bitLength() >= MIN_RSA_BITS)
                || (key instanceof ECKey ec && ec.getParams().getOrder().bitLength() >= MIN_EC_BITS);
        if (!strong) {
            throw invalid("This kind of key is not accepted. Use RSA of 2048 bits or more, P-256 or P-384.");
        }
        for (X509Certificate candidate : certificates) {
            if (belongs(key, candidate)) {
                return new Credential(key, chainFrom(candidate, certificates));
            }
        }
        throw invalid(
                "The key does not belong to the certificate. Choose the key that the certificate was requested with.");
    }

    /** Each followed by its issuer, as TLS wants them; those that are not its issuers are left out. */
    private static List<X509Certificate> chainFrom(X509Certificate own, List<X509Certificate> certificates) {
        List<X509Certificate> chain = new ArrayList<>(List.of(own));
        for (int i = 0; i < chain.size(); i++) {
            X500Principal issuer = chain.get(i).getIssuerX500Principal();
            certificates.stream()
                    .filter(other -> other.getSubjectX500Principal().equals(issuer) && !chain.contains(other))
                    .findFirst()
                    .ifPresent(chain::add);
        }
        return List.copyOf(chain);
    }

    private static boolean belongs(PrivateKey key, X509Certificate certificate) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(key instanceof RSAKey ? "SHA256withRSA" : "SHA256withECDSA");
        signature.initSign(key);
        byte[] signed = signature.sign();
        try {
            signature.initVerify(certificate.getPublicKey());
            return signature.verify(signed);
        } catch (InvalidKeyException | SignatureException e) {
            return false;
        }
    }

    private static RefusedException invalid(String message) {
        return new RefusedException(RefusedException.Reason.INVALID, message);
    }
}
