package org.crosspatch.p25.v24;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.status.Counter;
import org.crosspatch.media.net.Scheduling;
import org.crosspatch.p25.P25Settings;
import org.jspecify.annotations.Nullable;

/** A tunnel on a Netty thread of its own. It reads only when the host's loop has dealt with the last bytes. */
@SuppressWarnings("FutureReturnValueIgnored") // A write or close that fails ends the connection, which is reported.
final class TcpTunnel implements Tunnel {
    private final EventLoopGroup thread = new MultiThreadIoEventLoopGroup(
            1, Scheduling.withRaisedPriority(new DefaultThreadFactory("v24-stun", true)), NioIoHandler.newFactory());
    private final InetAddress router;
    private final ChannelHost host;
    private final Counter refused;
    private final Listener listener;
    private @Nullable Channel server;
    private @Nullable Channel connection;

    private TcpTunnel(InetAddress router, ChannelHost host, Listener listener) {
        this.router = router;
        this.host = host;
        this.refused = host.counter("connections_refused");
        this.listener = listener;
    }

    static Tunnel open(InetSocketAddress local, InetAddress router, ChannelHost host, Listener listener)
            throws IOException {
        TcpTunnel tunnel = new TcpTunnel(router, host, listener);
        ChannelFuture bound = new ServerBootstrap()
                .group(tunnel.thread)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childOption(ChannelOption.AUTO_READ, false)
                .childHandler(tunnel.new Handler())
                .bind(local)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            tunnel.close();
            throw new IOException(
                    "Cannot listen on " + P25Settings.format(local) + ": " + bound.cause(), bound.cause());
        }
        tunnel.server = bound.channel();
        return tunnel;
    }

    @Override
    public boolean write(byte[] bytes) {
        if (connection == null || !connection.isWritable()) {
            return false;
        }
        connection.writeAndFlush(Unpooled.wrappedBuffer(bytes));
        return true;
    }

    @Override
    public void disconnect() {
        if (connection != null) {
            connection.close();
            connection = null;
        }
    }

    @Override
    public void close() {
        disconnect();
        if (server != null) {
            // Awaited, so that a channel that replaces this one can have the port.
            server.close().awaitUninterruptibly();
            server = null;
        }
        thread.shutdownGracefully(0, 1, TimeUnit.SECONDS);
    }

    @ChannelHandler.Sharable
    private final class Handler extends SimpleChannelInboundHandler<ByteBuf> {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            Channel channel = context.channel();
            if (!((InetSocketAddress) channel.remoteAddress()).getAddress().equals(router)) {
                refused.increment();
                channel.close();
                return;
            }
            host.loop().execute(() -> {
                if (server != null) {
                    disconnect();
                    connection = channel;
                    listener.connected();
                    channel.read();
                }
            });
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf buffer) {
            byte[] bytes = ByteBufUtil.getBytes(buffer);
            whileCurrent(context, () -> listener.received(bytes));
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            whileCurrent(context, context::read);
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            whileCurrent(context, () -> {
                connection = null;
                listener.disconnected();
            });
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }

        private void whileCurrent(ChannelHandlerContext context, Runnable task) {
            host.loop().execute(() -> {
                if (context.channel().equals(connection)) {
                    task.run();
                }
            });
        }
    }
}
