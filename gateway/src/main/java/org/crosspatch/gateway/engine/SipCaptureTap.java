package org.crosspatch.gateway.engine;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.media.capture.PacketTap;
import org.crosspatch.sip.stack.transport.Tap;

/** Shows SIP to the call history as messages, and to a capture as it was on the wire: what went over TLS stays encrypted there. */
public record SipCaptureTap(Tap history, PacketTap capture) implements Tap {
    @Override
    public void onMessage(
            SipAddress.Transport transport,
            boolean sent,
            InetSocketAddress source,
            InetSocketAddress destination,
            byte[] bytes) {
        history.onMessage(transport, sent, source, destination, bytes);
        if (transport != SipAddress.Transport.TLS) {
            capture.packet(source, destination, ByteBuffer.wrap(bytes));
        }
    }

    @Override
    public void onCiphertext(InetSocketAddress source, InetSocketAddress destination, byte[] bytes) {
        capture.packet(source, destination, ByteBuffer.wrap(bytes));
    }
}
