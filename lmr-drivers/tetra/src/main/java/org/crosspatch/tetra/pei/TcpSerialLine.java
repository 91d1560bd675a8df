package org.crosspatch.tetra.pei;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.time.Loop;
import org.crosspatch.core.time.Timer;
import org.crosspatch.media.net.Scheduling;
import org.crosspatch.toolkit.serial.SerialLine;
import org.jspecify.annotations.Nullable;

/** A port on a serial server, reached as raw bytes over TCP. It has no pins. */
@SuppressWarnings("FutureReturnValueIgnored") // Each connection is watched through its close future.
final class TcpSerialLine implements SerialLine {
    private static final Duration RECONNECT_AFTER = Duration.ofSeconds(1);
    private static final int CONNECT_LIMIT_MILLIS = 5000;

    private final EventLoopGroup thread = new MultiThreadIoEventLoopGroup(
            1, Scheduling.withRaisedPriority(new DefaultThreadFactory("serial-tcp")), NioIoHandler.newFactory());
    private final InetSocketAddress server;
    private final Loop loop;
    private final Listener listener;
    private final Timer pause;

    // Only the loop touches these.
    private @Nullable Channel connection;
    private boolean lossReported;
    private boolean closed;

    private TcpSerialLine(InetSocketAddress server, Loop loop, Listener listener) {
        this.server = server;
        this.loop = loop;
        this.listener = listener;
        this.pause = new Timer(loop);
    }

    static SerialLine open(InetSocketAddress server, Loop loop, Listener listener) {
        TcpSerialLine line = new TcpSerialLine(server, loop, listener);
        line.connect();
        return line;
    }

    @Override
    public boolean write(byte[] bytes) {
        if (closed || connection == null || !connection.isWritable()) {
            return false;
        }
        connection.writeAndFlush(Unpooled.copiedBuffer(bytes));
        return true;
    }

    @Override
    public void set(Output pin, boolean raised) {}

    /** The thread ends in a task of its own, after those that write. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            pause.stop();
            thread.execute(() -> thread.shutdownGracefully(0, 1, TimeUnit.SECONDS));
        }
    }

    private void connect() {
        new Bootstrap()
                .group(thread)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.TCP_NODELAY, true)
                .option(ChannelOption.AUTO_READ, false)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_LIMIT_MILLIS)
                .handler(new Reader())
                .connect(server)
                .addListener(done -> {
                    if (!done.isSuccess()) {
                        tell(this::onLost);
                    }
                });
    }

    private void onLost() {
        connection = null;
        pause.start(RECONNECT_AFTER, this::connect);
        if (!lossReported) {
            lossReported = true;
            listener.lost(
                    "There is no connection to the serial server at " + server.getHostString() + ", port "
                            + server.getPort() + ".",
                    "Check its address, that it is in raw TCP server mode, and that nothing else is connected to it.");
        }
    }

    private void tell(Runnable news) {
        loop.execute(() -> {
            if (!closed) {
                news.run();
            }
        });
    }

    /** Reads on only once the loop has dealt with the last read, so that no queue grows. */
    private final class Reader extends SimpleChannelInboundHandler<ByteBuf> {
        @Override
        public void channelActive(ChannelHandlerContext context) {
            tell(() -> {
                connection = context.channel();
                lossReported = false;
                listener.opened();
                context.read();
            });
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, ByteBuf buffer) {
            byte[] bytes = ByteBufUtil.getBytes(buffer);
            tell(() -> listener.received(bytes));
        }

        @Override
        public void channelReadComplete(ChannelHandlerContext context) {
            tell(context::read);
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            tell(TcpSerialLine.this::onLost);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }
    }
}
