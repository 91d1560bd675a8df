package org.crosspatch.sip.stack.transport;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.message.IpText;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One listening UDP socket. */
final class UdpPort extends SimpleChannelInboundHandler<DatagramPacket> {
    private static final Logger LOG = LoggerFactory.getLogger(UdpPort.class);
    private static final int ANY_PORT = 9;

    private final Channel channel;
    private final TransportContext shared;

    UdpPort(Channel channel, TransportContext shared) {
        this.channel = channel;
        this.shared = shared;
    }

    InetSocketAddress bound() {
        return (InetSocketAddress) channel.localAddress();
    }

    Flow linkTo(InetSocketAddress remote) {
        return new UdpLink(new InetSocketAddress(addressFacing(remote.getAddress()), bound().getPort()), remote);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
        byte[] bytes = ByteBufUtil.getBytes(packet.content());
        InetSocketAddress local =
                new InetSocketAddress(addressFacing(packet.sender().getAddress()), bound().getPort());
        shared.tap().onMessage(SipAddress.Transport.UDP, false, packet.sender(), local, bytes);
        SipThread.runGuarded(() -> shared.transportListener().onMessage(bytes, new UdpLink(local, packet.sender())));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.debug("UDP socket {}: {}", bound(), cause.toString());
    }

    private InetAddress addressFacing(InetAddress peer) {
        if (!bound().getAddress().isAnyLocalAddress()) {
            return bound().getAddress();
        }
        // Connecting a UDP socket sends nothing; it only asks the routing table.
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(new InetSocketAddress(peer, ANY_PORT));
            return probe.getLocalAddress();
        } catch (SocketException e) {
            return InetAddress.getLoopbackAddress();
        }
    }

    private final class UdpLink implements Flow {
        private final InetSocketAddress local;
        private final InetSocketAddress remote;

        UdpLink(InetSocketAddress local, InetSocketAddress remote) {
            this.local = local;
            this.remote = remote;
        }

        @Override
        public SipAddress.Transport transport() {
            return SipAddress.Transport.UDP;
        }

        @Override
        public InetSocketAddress remote() {
            return remote;
        }

        @Override
        public SipAddress local() {
            return new SipAddress(transport(), IpText.of(local.getAddress()), local.getPort());
        }

        @Override
        public boolean isOpen() {
            return channel.isOpen();
        }

        @Override
        public void send(byte[] message) {
            if (!channel.isWritable()) {
                shared.count("messages_unsent");
                return;
            }
            shared.tap().onMessage(transport(), true, local, remote, message);
            channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(message), remote))
                    .addListener((ChannelFutureListener) write -> {
                        if (!write.isSuccess()) {
                            shared.count("messages_unsent");
                        }
                    });
        }

        @Override
        public Flow replyingTo(int port) {
            return new UdpLink(local, new InetSocketAddress(remote.getAddress(), port));
        }
    }
}
