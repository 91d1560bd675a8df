package org.crosspatch.tetra.brew.link;

import java.io.IOException;

/** The server or the client that keeps a channel connected. */
public interface BrewLink {
    /** Delivers what has been sent, then closes every connection. It does not wait. */
    void close();

    /** One logged-in connection. */
    interface Peer {
        /** Its address, for the technician. */
        String name();

        void send(byte[] message);
    }

    /** Told on the channel's loop. */
    interface Events {
        void connected(Peer peer);

        void received(Peer peer, byte[] message);

        void disconnected(Peer peer, String why);

        /** A connection or a login failed, in either direction. */
        void failed(String problem, String remedy);
    }

    interface Opener {
        BrewLink open(Events events) throws IOException;
    }
}
