package org.crosspatch.sip.stack.tls;

import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.crosspatch.core.network.PeerCertificate;
import org.crosspatch.core.network.SipAddress;
import org.jspecify.annotations.Nullable;

/** The TLS of one connection. Its handshake's cryptography runs on other threads; all else is for the endpoint's thread. */
public final class TlsSession {
    private static final Duration HANDSHAKE_TIME_LIMIT = Duration.ofSeconds(20);

    private final TlsSource source;
    private final SslHandler handler;
    private final InetAddress peer;
    private TlsIdentity verifiedBy;
    private List<X509Certificate> chain = List.of();
    private @Nullable PeerCertificate certificate;

    /**
     * Puts TLS on a connection that has carried nothing yet.
     *
     * @param dialled the peer that we connected to; absent if it connected to us
     * @throws GeneralSecurityException whose message is a clause for a technician
     */
    public TlsSession(Channel channel, @Nullable SipAddress dialled, TlsSource source, Executor handshakeThreads)
            throws GeneralSecurityException {
        this.source = source;
        this.verifiedBy = source.current()
                .orElseThrow(
                        () -> new GeneralSecurityException(
                                "the gateway's own certificate, key or trusted certificates are missing or unusable. See the alarm"));
        this.peer = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        this.handler = new SslHandler(verifiedBy.engine(dialled), handshakeThreads);
        handler.setHandshakeTimeoutMillis(HANDSHAKE_TIME_LIMIT.toMillis());
        channel.pipeline().addLast(handler);
    }

    /** Calls one of the two when the handshake has ended. */
    public void afterHandshake(Runnable onSuccess, Consumer<Throwable> onFailure) {
        handler.handshakeFuture().addListener(handshake -> {
            if (handshake.isSuccess() && certificate() != null) {
                source.onTrusted(peer, isDialled(), chain.get(0));
                onSuccess.run();
            } else {
                onFailure.accept(Objects.requireNonNullElseGet(
                        handshake.cause(), () -> new SSLPeerUnverifiedException("Empty certificate chain")));
            }
        });
    }

    /** Absent until the handshake has succeeded. */
    public @Nullable PeerCertificate certificate() {
        if (certificate == null && handler.handshakeFuture().isSuccess()) {
            try {
                chain = Stream.of(handler.engine().getSession().getPeerCertificates())
                        .map(X509Certificate.class::cast)
                        .toList();
                certificate = Certificates.summary(chain.get(0));
            } catch (SSLPeerUnverifiedException e) {
                return null;
            }
        }
        return certificate;
    }

    /** Whether the peer's own certificate is among the trusted ones, and not only its issuer. */
    public boolean isPinned() {
        return !chain.isEmpty() && verifiedBy.trust().anchors().contains(chain.get(0));
    }

    /** Why the peer is no longer trusted: a connection can outlast a certificate, or its place among the trusted ones. */
    public Optional<String> whyUntrusted() {
        if (certificate() == null) {
            return Optional.of("it showed no certificate");
        }
        try {
            TrustStore.checkDates(chain.get(0), "its certificate");
            TlsIdentity latest = source.current().orElse(verifiedBy);
            if (!latest.trust().equals(verifiedBy.trust())) {
                latest.trust().check(chain, isDialled());
            }
            verifiedBy = latest;
            return Optional.empty();
        } catch (TrustStore.DistrustException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    private boolean isDialled() {
        return handler.engine().getUseClientMode();
    }
}
