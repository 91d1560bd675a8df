package org.crosspatch.media.net;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramChannel;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.ByteBuffer;
import org.crosspatch.core.driver.UdpSocket;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A bound Netty channel as a {@link UdpSocket}. */
@SuppressWarnings("FutureReturnValueIgnored") // Failures reach exceptionCaught.
final class NettyUdpSocket extends SimpleChannelInboundHandler<DatagramPacket> implements UdpSocket {
    private static final Logger LOG = LoggerFactory.getLogger(NettyUdpSocket.class);

    private final DatagramChannel channel;
    private final InetSocketAddress local;
    private final Receiver receiver;
    private final SocketWatch watch;
    private boolean faultLogged;
    private boolean closed;

    NettyUdpSocket(DatagramChannel channel, Receiver receiver, SocketWatch watch) {
        this.channel = channel;
        this.local = channel.localAddress();
        this.receiver = receiver;
        this.watch = watch;
    }

    void start(EventLoop loop) {
        // One byte more than the limit shows that a datagram was longer.
        channel.config()
                .setRecvByteBufAllocator(new FixedRecvByteBufAllocator(MAX_DATAGRAM + 1).maxMessagesPerRead(16));
        channel.pipeline().addLast(this);
        loop.register(channel);
    }

    @Override
    public InetSocketAddress localAddress() {
        return local;
    }

    @Override
    public void send(ByteBuffer datagram, InetSocketAddress to) {
        if (closed || to.isUnresolved() || !channel.isWritable()) {
            watch.unsent().increment();
            return;
        }
        watch.tap().packet(local, to, datagram);
        int position = datagram.position();
        ByteBuf copy = channel.alloc().directBuffer(datagram.remaining()).writeBytes(datagram);
        datagram.position(position);
        channel.writeAndFlush(new DatagramPacket(copy, to), channel.voidPromise());
    }

    @Override
    public void joinMulticast(InetAddress group, InetAddress localInterface) throws IOException {
        NetworkInterface network = NetworkInterface.getByInetAddress(localInterface);
        if (network == null) {
            throw new IOException("No network interface has the address " + localInterface.getHostAddress());
        }
        ChannelFuture joined = channel.joinGroup(new InetSocketAddress(group, local.getPort()), network);
        if (joined.cause() != null) {
            throw new IOException("Cannot join the multicast group " + group.getHostAddress(), joined.cause());
        }
    }

    @Override
    public void close() {
        closed = true;
        channel.close();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
        ByteBuf content = packet.content();
        if (closed) {
            return;
        }
        if (content.readableBytes() > MAX_DATAGRAM) {
            watch.oversized().increment();
            return;
        }
        try {
            ByteBuffer datagram = content.nioBuffer();
            watch.tap().packet(packet.sender(), local, datagram);
            receiver.receive(datagram, packet.sender());
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            watch.faults().increment();
            if (!faultLogged) {
                faultLogged = true;
                LOG.error(
                        "A packet from {} to {} was dropped; more such faults are only counted",
                        packet.sender(),
                        local,
                        e);
            }
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        watch.unsent().increment();
        LOG.debug("A packet from {} was not sent: {}", local, cause.toString());
    }
}
