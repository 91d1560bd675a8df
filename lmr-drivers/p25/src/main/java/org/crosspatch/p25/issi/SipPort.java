package org.crosspatch.p25.issi;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.sip.stack.message.SipMessage;

/** SIP transactions as the driver needs them: on the host's loop, and between addresses from its own table. */
public interface SipPort {
    /** A request from outside, and the means to answer it. */
    interface Incoming {
        SipMessage request();

        InetSocketAddress source();

        /** A response that matches the request, to add to and then give to {@link #respond}. */
        SipMessage response(int status);

        void respond(SipMessage response);
    }

    interface Opener {
        /**
         * Opens the port.
         *
         * @param replyPort where the sender of a request listens, if the table says; any thread may ask
         */
        SipPort open(
                InetSocketAddress local,
                ChannelHost host,
                Function<SipMessage, OptionalInt> replyPort,
                Consumer<Incoming> requests)
                throws IOException;
    }

    /** A port on a real UDP socket. */
    static SipPort open(
            InetSocketAddress local,
            ChannelHost host,
            Function<SipMessage, OptionalInt> replyPort,
            Consumer<Incoming> requests)
            throws IOException {
        return new StackSipPort(local, host, replyPort, requests);
    }

    /** Sends a request until it is answered. Silence ends in a response that {@link SipMessage#isLocal is local}. */
    void request(InetSocketAddress to, SipMessage request, Consumer<SipMessage> onResponse);

    /** Sends the ACK of a 2xx. */
    void acknowledge(InetSocketAddress to, SipMessage ack);

    /** What has been handed over is sent once, and nothing more is reported. */
    void close();
}
