package org.crosspatch.sip.stack.tls;

import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandshakeTimeoutException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.crosspatch.sip.stack.message.Header;

/** Describes a TLS failure for a technician. */
public final class TlsFailures {
    private TlsFailures() {}

    /** A clause about the peer; empty if the failure is not one of TLS, as when a connection is merely closed. */
    public static Optional<String> explain(Throwable failure) {
        List<Throwable> causes =
                Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
        return causes.stream()
                .filter(TrustStore.DistrustException.class::isInstance)
                .map(distrust -> String.valueOf(distrust.getMessage()))
                .findFirst()
                .or(() -> causes.stream()
                        .filter(SSLException.class::isInstance)
                        .findFirst()
                        .map(TlsFailures::describe));
    }

    /** The JDK tells its failures apart only by their text. */
    private static String describe(Throwable failure) {
        String text = String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT);
        if (failure instanceof NotSslRecordException
                || text.contains("plaintext")
                || text.contains("unrecognized record")) {
            return "it does not speak TLS on this port. Check the port and the transport at both ends";
        } else if (failure instanceof SslHandshakeTimeoutException) {
            return "it did not finish the TLS handshake in time. Check that it speaks TLS on this port";
        } else if (text.contains("empty") && text.contains("chain")) {
            return "it showed no certificate. Set it up to show one as a TLS client too";
        } else if (text.contains("received fatal alert")
                && text.matches(".*(certificate|unknown_ca|access_denied).*")) {
            return "it does not accept the gateway's certificate (" + text.substring(text.lastIndexOf(' ') + 1)
                    + "). Check that it is current, and that the partner trusts its issuer";
        } else if (text.matches(".*(protocol|cipher suite|handshake_failure).*")) {
            return "the two ends agree on no TLS version, cipher or certificate. The gateway needs TLS 1.2 or 1.3"
                    + " with AES-GCM or ChaCha20, and the partner must trust its certificate";
        } else if (text.contains("subject alternative") || text.contains("no name matching")) {
            return "its certificate is made out to another name. Use the name that the certificate has";
        }
        return "TLS failed (" + Header.printable(text.substring(0, Math.min(text.length(), 120))) + ")";
    }
}
