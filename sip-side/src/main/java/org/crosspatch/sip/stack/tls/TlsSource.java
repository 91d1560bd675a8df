package org.crosspatch.sip.stack.tls;

import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.Optional;

/** Gives an endpoint its certificates, and hears what came of them. It is called on the endpoint's thread, and must not block. */
public interface TlsSource {
    TlsSource NONE = Optional::empty;

    /** What new connections use; empty while there is nothing usable, and then each is refused. */
    Optional<TlsIdentity> current();

    /** A peer has shown a trusted certificate, on a connection that we {@code dialled} or that it did. */
    default void onTrusted(InetAddress peer, boolean dialled, X509Certificate certificate) {}

    /** A connection or message was refused, for a reason that is a clause for a technician. */
    default void onRefused(String peer, String reason) {}
}
