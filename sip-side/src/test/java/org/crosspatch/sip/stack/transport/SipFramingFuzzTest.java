package org.crosspatch.sip.stack.transport;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.testing.VirtualLoop;
import org.crosspatch.testing.fuzz.FuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** A TCP stream gives the same messages however it is cut. */
class SipFramingFuzzTest extends FuzzTarget {
    private static final InetSocketAddress END = new InetSocketAddress(InetAddress.getLoopbackAddress(), 5060);

    @Override
    protected List<byte[]> seeds() {
        return List.of(Packets.join(utf8(
                "\r\n\r\nMESSAGE sip:a SIP/2.0\r\nContent-Le",
                "ngth: 5\r\n\r",
                "\nhel",
                "loSIP/2.0 200 OK\nl:\n 1\n\nx")));
    }

    @Override
    protected boolean read(byte[] input) {
        List<byte[]> pieces = Packets.split(input);
        List<String> messages = framed(pieces);
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        pieces.forEach(whole::writeBytes);
        if (whole.size() <= WireMessage.MAX_HEAD_BYTES) {
            assertThat(framed(List.of(whole.toByteArray()))).isEqualTo(messages);
        }
        return messages.size() > 1;
    }

    @Override
    protected int stretchedBytes() {
        return Transports.MAX_MESSAGE_BYTES;
    }

    private static List<String> framed(List<byte[]> pieces) {
        Messages transportListener = new Messages(new ArrayList<>());
        EmbeddedChannel channel = new EmbeddedChannel() {
            @Override
            protected SocketAddress localAddress0() {
                return END;
            }

            @Override
            protected SocketAddress remoteAddress0() {
                return END;
            }
        };
        TransportContext context =
                new TransportContext(new VirtualLoop(), transportListener, Tap.NONE, name -> () -> {});
        TcpConnection connection =
                new TcpConnection(channel, context, new SipAddress(SipAddress.Transport.TCP, "127.0.0.1", 5060), null);
        // Straight to the handler, since the pipeline would hide an exception by closing the connection.
        pieces.forEach(piece -> connection.channelRead0(null, Unpooled.wrappedBuffer(piece)));
        channel.finishAndReleaseAll();
        return transportListener.texts();
    }

    private record Messages(List<String> texts) implements TransportListener {
        @Override
        public void onMessage(byte[] message, Flow from) {
            texts.add(text(message));
        }

        @Override
        public void onOversized(byte[] head, Flow from) {
            texts.add("oversized");
        }

        @Override
        public void onClosed(Flow connection) {}

        @Override
        public void onDistrust(InetSocketAddress peer, String reason) {}
    }
}
