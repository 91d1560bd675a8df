package org.crosspatch.media.net;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.socket.DatagramChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.driver.UdpSocket;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A loop on a thread of its own. A task that throws is logged, and the loop goes on. */
public final class NettyLoop implements SocketLoop, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(NettyLoop.class);
    private static final long CLOSE_LIMIT_SECONDS = 10;

    private final String name;
    private final Transport transport;
    private final EventLoopGroup group;
    private final EventLoop loop;
    private final int dscp;

    NettyLoop(String name, Transport transport) {
        this(
                name,
                transport,
                new MultiThreadIoEventLoopGroup(1, new DefaultThreadFactory(name), transport.ioHandlers()),
                0);
    }

    private NettyLoop(String name, Transport transport, EventLoopGroup group, int dscp) {
        this.name = name;
        this.transport = transport;
        this.group = group;
        this.dscp = dscp;
        this.loop = group.next();
    }

    /** Starts a loop, on native epoll where that is present. The name is its thread's. */
    public static NettyLoop start(String name) {
        return new NettyLoop(name, Transport.best());
    }

    @Override
    public NettyLoop marking(int newDscp) {
        return new NettyLoop(name, transport, group, newDscp);
    }

    /** Whether the caller is running on this loop. */
    public boolean isCurrent() {
        return loop.inEventLoop();
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    /** Once the loop is closed, the task is dropped. */
    @Override
    public void execute(Runnable task) {
        try {
            // Netty logs what an immediate task throws, but keeps a timer's exception in its future.
            loop.execute(task);
        } catch (RejectedExecutionException e) {
            LOG.debug("Loop {} is closed and dropped a task", name);
        }
    }

    @Override
    public Scheduled schedule(Duration delay, Runnable task) {
        Future<?> pending = loop.schedule(() -> runLogged(task), delay.toNanos(), TimeUnit.NANOSECONDS);
        return () -> pending.cancel(false);
    }

    /** Binds a socket that reports to nobody. */
    public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver) throws IOException {
        return openUdp(local, receiver, SocketWatch.NONE);
    }

    @Override
    public UdpSocket openUdp(InetSocketAddress local, UdpSocket.Receiver receiver, SocketWatch watch)
            throws IOException {
        if (loop.isShuttingDown()) {
            throw new IOException("Loop " + name + " is closed");
        }
        DatagramChannel channel = transport.bind(local);
        // The two low bits of the traffic class are for congestion notices.
        channel.config().setTrafficClass(dscp << 2);
        NettyUdpSocket socket = new NettyUdpSocket(channel, receiver, watch);
        socket.start(loop);
        return socket;
    }

    /** Runs the tasks already handed over, so that what they send gets out; then closes every socket and ends the thread. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The same future is awaited below.
    public void close() {
        execute(() -> group.shutdownGracefully(0, CLOSE_LIMIT_SECONDS, TimeUnit.SECONDS));
        if (!isCurrent() && !group.terminationFuture().awaitUninterruptibly(CLOSE_LIMIT_SECONDS, TimeUnit.SECONDS)) {
            LOG.warn("Loop {} did not stop within {} s", name, CLOSE_LIMIT_SECONDS);
        }
    }

    private void runLogged(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException | Error e) {
            LOG.error("A task on loop {} failed", name, e);
        }
    }
}
