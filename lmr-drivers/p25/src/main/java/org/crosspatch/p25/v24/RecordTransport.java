package org.crosspatch.p25.v24;

import java.io.IOException;

/** What takes records to the station and back. */
public interface RecordTransport {
    /** Told on the host's loop, and never from inside the call that opens the transport. */
    interface Events {
        void up();

        void down(String problem, String remedy);

        void received(byte[] record);

        /** A record for the station was dropped on its way. */
        default void unsent() {}
    }

    interface Opener {
        RecordTransport open(Events events) throws IOException;
    }

    void send(byte[] record);

    void close();
}
