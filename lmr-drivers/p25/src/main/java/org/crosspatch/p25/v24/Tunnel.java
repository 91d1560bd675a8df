package org.crosspatch.p25.v24;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.crosspatch.core.driver.ChannelHost;

/** The TCP side of a serial tunnel: a listening port that serves one connection, the latest. */
interface Tunnel {
    /** Told on the host's loop. */
    interface Listener {
        void connected();

        void received(byte[] bytes);

        void disconnected();
    }

    interface Opener {
        Tunnel open(InetSocketAddress local, InetAddress router, ChannelHost host, Listener listener)
                throws IOException;
    }

    /** Returns false, and drops the bytes, if there is no connection or it has stopped taking any. */
    boolean write(byte[] bytes);

    /** Ends the connection, without telling the listener. The router then makes a new one. */
    void disconnect();

    void close();
}
