package org.crosspatch.sip.stack.tls;

import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The certificates that we trust: authorities, or peers' own. Unlike the JDK alone, it holds these to their dates too. */
public record TrustStore(List<X509Certificate> anchors) {
    public TrustStore {
        anchors = List.copyOf(anchors);
    }

    /** A refusal whose message is a clause for a technician. */
    public static final class DistrustException extends CertificateException {
        DistrustException(String reason, @Nullable Throwable cause) {
            super(reason, cause);
        }
    }

    /** Verifies each handshake against whatever is trusted at that moment. */
    public static X509TrustManager following(Supplier<TrustStore> current) {
        return new X509TrustManager() {
            @Override
            public void checkClientTrusted(X509Certificate[] chain, String keyExchange) throws CertificateException {
                current.get().check(List.of(chain), false);
            }

            @Override
            public void checkServerTrusted(X509Certificate[] chain, String keyExchange) throws CertificateException {
                current.get().check(List.of(chain), true);
            }

            /** None are named, so that a peer shows what it has and a refusal can say what that was. */
            @Override
            public X509Certificate[] getAcceptedIssuers() {
                return new X509Certificate[0];
            }
        };
    }

    void check(List<X509Certificate> chain, boolean ofServer) throws DistrustException {
        X509Certificate own = chain.get(0);
        checkDates(own, "its certificate");
        try {
            X509Certificate[] shown = chain.toArray(X509Certificate[]::new);
            if (ofServer) {
                validator().checkServerTrusted(shown, "UNKNOWN");
            } else {
                validator().checkClientTrusted(shown, own.getPublicKey().getAlgorithm());
            }
        } catch (GeneralSecurityException e) {
            checkIssuersDates(chain);
            String problem =
                    String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("usage")
                            ? "is not made out for a TLS " + (ofServer ? "server" : "client")
                                    + ". SIP needs both purposes, serverAuth and clientAuth"
                            : "is issued by " + Certificates.issuer(own)
                                    + ", which the trusted certificates do not vouch for. If it is the partner's, add its issuer to them";
            throw new DistrustException("its certificate (" + Certificates.subject(own) + ") " + problem, e);
        }
    }

    static void checkDates(X509Certificate certificate, String what) throws DistrustException {
        if (!isCurrent(certificate)) {
            Instant end = certificate.getNotAfter().toInstant();
            throw new DistrustException(
                    what + " (" + Certificates.subject(certificate) + ") "
                            + (Instant.now().isAfter(end)
                                    ? "expired at " + end + ". Have it renewed"
                                    : "is not valid until "
                                            + certificate.getNotBefore().toInstant() + ". Wait")
                            + ", or check the gateway's clock",
                    null);
        }
    }

    private void checkIssuersDates(List<X509Certificate> chain) throws DistrustException {
        for (X509Certificate issuer :
                Stream.concat(chain.stream(), anchors.stream()).toList()) {
            if (chain.stream()
                    .anyMatch(link -> link.getIssuerX500Principal().equals(issuer.getSubjectX500Principal()))) {
                checkDates(issuer, "the certificate of its issuer");
            }
        }
    }

    private X509TrustManager validator() throws GeneralSecurityException {
        KeyStore store = TlsIdentity.emptyStore();
        for (X509Certificate anchor : anchors) {
            if (isCurrent(anchor)) {
                store.setCertificateEntry(String.valueOf(store.size()), anchor);
            }
        }
        if (store.size() == 0) {
            throw new CertificateException("Nothing is trusted");
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return (X509TrustManager) factory.getTrustManagers()[0];
    }

    private static boolean isCurrent(X509Certificate certificate) {
        Instant now = Instant.now();
        return !now.isBefore(certificate.getNotBefore().toInstant())
                && !now.isAfter(certificate.getNotAfter().toInstant());
    }
}
