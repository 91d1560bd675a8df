package org.crosspatch.sip.stack.transport;

import java.net.InetSocketAddress;

/** What the sockets report, on the endpoint's thread. */
public interface TransportListener {
    void onMessage(byte[] message, Flow from);

    /** The head of a message whose body is over the limit. The connection is closed afterwards. */
    void onOversized(byte[] head, Flow from);

    void onClosed(Flow connection);

    /** A peer was refused for its certificate or its TLS, or has refused ours. The reason is a clause for a technician. */
    void onDistrust(InetSocketAddress peer, String reason);
}
