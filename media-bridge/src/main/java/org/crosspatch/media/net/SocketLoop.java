package org.crosspatch.media.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.time.Loop;

/** A loop that can open sockets. */
public interface SocketLoop extends Loop {
    /**
     * Binds a socket (port 0: any) whose packets arrive on this loop. Any thread may call it, and it does not wait for
     * the loop; the socket is then used on the loop only.
     */
    UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver, SocketMonitor monitor) throws IOException;

    /**
     * The same loop, whose new sockets give their packets this DSCP, and may leave what arrives unread until the next
     * {@link Tick}. A loop with no network has nothing to mark.
     */
    default SocketLoop forSpeech(int dscp) {
        return this;
    }

    /** As {@link #forSpeech}, but what arrives is read at once. */
    default SocketLoop forControl(int dscp) {
        return this;
    }
}
