package org.crosspatch.sip.stack.transport;

import java.net.InetSocketAddress;
import org.crosspatch.core.network.PeerCertificate;
import org.crosspatch.core.network.SipAddress;
import org.jspecify.annotations.Nullable;

/** A flow to one peer (RFC 5626): a TCP or TLS connection, or a UDP socket and the peer's address. */
public interface Flow {
    SipAddress.Transport transport();

    InetSocketAddress remote();

    /** Where this peer can reach us: a listening address, and never a wildcard. */
    SipAddress local();

    /** What the peer showed over TLS; absent on any other link. */
    default @Nullable PeerCertificate certificate() {
        return null;
    }

    boolean isOpen();

    /** Grows whenever anything arrives on a connection; always 0 for UDP. */
    default long bytesReceived() {
        return 0;
    }

    /** Closes a connection that seems dead, so that the next request opens another. The reason is a clause. */
    default void drop(String why) {}

    /** Never waits. A connection whose peer has stopped reading is closed. */
    void send(byte[] message);

    /** The link for a response to a request that came over this one and asked for it at a port. */
    Flow replyingTo(int port);
}
