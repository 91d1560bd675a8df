package org.crosspatch.sip.stack.transport;

import java.net.InetSocketAddress;
import org.crosspatch.core.network.SipAddress;

/** Sees every message as it was on the wire, or within TLS. It is called on the endpoint's thread, and must not block. */
public interface Tap {
    Tap NONE = (transport, sent, source, destination, bytes) -> {};

    /** One message, which this endpoint has either sent or received. */
    void onMessage(
            SipAddress.Transport transport,
            boolean sent,
            InetSocketAddress source,
            InetSocketAddress destination,
            byte[] bytes);

    /** A piece of a TLS connection as it was on the wire. Its messages also go to {@link #onMessage}, in clear. */
    default void onCiphertext(InetSocketAddress source, InetSocketAddress destination, byte[] bytes) {}
}
