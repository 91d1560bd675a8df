package org.crosspatch.gateway.standby;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.spec.EdECPrivateKeySpec;
import java.security.spec.NamedParameterSpec;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.util.SubjectPublicKeyInfoFactory;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.crosspatch.storage.SavedText;

/**
 * The secret that the two share, as TLS 1.3 credentials. Both derive from it the same Ed25519 key and certificate, and trust
 * nothing else, so each end proves to the other that it has the file.
 */
final class PairKey {
    private static final int MIN_CHARACTERS = 32;
    private static final int MAX_BYTES = 4096;
    private static final String MAKE_ONE =
            " Make it with 'head -c 32 /dev/urandom | base64', and put the same file on both gateways.";

    private final SSLContext tls;

    private PairKey(String secret) throws GeneralSecurityException, IOException, OperatorCreationException {
        byte[] seed = MessageDigest.getInstance("SHA-256")
                .digest(("crosspatch standby " + secret).getBytes(StandardCharsets.UTF_8));
        PrivateKey key = KeyFactory.getInstance("Ed25519")
                .generatePrivate(new EdECPrivateKeySpec(NamedParameterSpec.ED25519, seed));
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry("pair", key, new char[0], new Certificate[] {certificate(seed, key)});
        KeyManagerFactory own = KeyManagerFactory.getInstance("SunX509");
        own.init(store, new char[0]);
        TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
        trusted.init(store);
        tls = SSLContext.getInstance("TLSv1.3");
        tls.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
    }

    static PairKey read(Path file) throws IOException {
        String secret;
        try (InputStream in = Files.newInputStream(file)) {
            secret = SavedText.decode(in.readNBytes(MAX_BYTES)).strip();
        } catch (IOException e) {
            throw new IOException(
                    "The standby key " + file + " is missing, or the service may not read it." + MAKE_ONE, e);
        }
        if (secret.length() < MIN_CHARACTERS) {
            throw new IOException(
                    "The standby key " + file + " has fewer than " + MIN_CHARACTERS + " characters." + MAKE_ONE);
        }
        try {
            return new PairKey(secret);
        } catch (GeneralSecurityException | OperatorCreationException e) {
            throw new IOException("This Java lacks TLS 1.3 with Ed25519, which a standby needs. Install Debian's.", e);
        }
    }

    /** Returns once the other end has shown the key. */
    SSLSocket secure(Socket plain, boolean asClient) throws IOException {
        SSLSocket socket = (SSLSocket) tls.getSocketFactory()
                .createSocket(plain, plain.getInetAddress().getHostAddress(), plain.getPort(), true);
        socket.setUseClientMode(asClient);
        socket.setNeedClientAuth(true);
        socket.setEnabledProtocols(new String[] {"TLSv1.3"});
        socket.startHandshake();
        return socket;
    }

    /** It is always valid, so that a wrong clock cannot break the link between the two. */
    private static Certificate certificate(byte[] seed, PrivateKey key)
            throws GeneralSecurityException, IOException, OperatorCreationException {
        X500Name name = new X500Name("CN=Crosspatch pair");
        X509v3CertificateBuilder builder = new X509v3CertificateBuilder(
                name,
                BigInteger.ONE,
                Date.from(Instant.EPOCH),
                Date.from(Instant.parse("9999-12-31T23:59:59Z")),
                name,
                SubjectPublicKeyInfoFactory.createSubjectPublicKeyInfo(
                        new Ed25519PrivateKeyParameters(seed).generatePublicKey()));
        return new JcaX509CertificateConverter()
                .getCertificate(builder.build(new JcaContentSignerBuilder("Ed25519").build(key)));
    }
}
