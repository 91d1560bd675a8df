package org.crosspatch.sip.stack.tls;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import org.crosspatch.core.network.SipAddress;
import org.jspecify.annotations.Nullable;

/** Our key and certificates, and whom we trust. */
public final class TlsIdentity {
    private static final String[] VERSIONS = {"TLSv1.3", "TLSv1.2"};
    /** Forward secrecy and authenticated encryption only (RFC 9325 4.2). */
    private static final Pattern STRONG_SUITE =
            Pattern.compile("TLS_((EC)?DHE_(RSA|ECDSA)_WITH_)?(AES_\\d+_GCM|CHACHA20_POLY1305)_SHA\\d+");

    private final KeyManager[] keys;
    private final TrustStore trust;
    private final String[] suites;

    /** @param chain our own certificate first */
    public TlsIdentity(PrivateKey key, List<X509Certificate> chain, TrustStore trust) throws GeneralSecurityException {
        char[] unused = new char[0];
        KeyStore store = emptyStore();
        store.setKeyEntry("sip", key, unused, chain.toArray(X509Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
        factory.init(store, unused);
        this.keys = factory.getKeyManagers();
        this.trust = trust;
        // Also loads the JDK's TLS classes, which is too slow for an endpoint's thread.
        this.suites = Stream.of(context().createSSLEngine().getEnabledCipherSuites())
                .filter(STRONG_SUITE.asMatchPredicate())
                .toArray(String[]::new);
    }

    TrustStore trust() {
        return trust;
    }

    /** @param dialled the peer that we connect to; absent if it connects to us */
    SSLEngine engine(@Nullable SipAddress dialled) throws GeneralSecurityException {
        SSLEngine engine = dialled == null
                ? context().createSSLEngine()
                : context().createSSLEngine(dialled.host(), dialled.port());
        engine.setUseClientMode(dialled != null);
        engine.setNeedClientAuth(true);
        engine.setEnabledProtocols(VERSIONS);
        engine.setEnabledCipherSuites(suites);
        return engine;
    }

    static KeyStore emptyStore() throws GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        try {
            store.load(null, null);
        } catch (IOException e) {
            throw new GeneralSecurityException(e);
        }
        return store;
    }

    /** One for each connection, so that no session is resumed without showing a certificate. */
    private SSLContext context() throws GeneralSecurityException {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys, new TrustManager[] {TrustStore.following(() -> trust)}, null);
        context.getServerSessionContext().setSessionTimeout(1);
        return context;
    }
}
