package org.crosspatch.p25.dfsi;

import java.net.InetSocketAddress;

/** One role's side of the control service. */
interface ControlService {
    /** What the control service needs of its channel. */
    interface Link {
        void send(ControlMessage message, InetSocketAddress to);

        /** Voice may flow, to this address and with this RTP source. */
        void up(InetSocketAddress voicePeer, int ssrc);

        void down(String problem, String remedy);
    }

    void start();

    void receive(ControlMessage message, InetSocketAddress from);

    /** Voice came from the peer, which shows that it is alive as well as a heartbeat does. */
    void heardVoice();

    void close();
}
