package org.crosspatch.tetra.brew.link;

import io.netty.channel.Channel;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.crosspatch.media.net.Scheduling;

/** The thread that one link's connections run on, and the way from there to the channel's loop. */
@SuppressWarnings("FutureReturnValueIgnored") // Closing has no failure that anybody could act on.
public final class LinkThread {
    /** The most that a connection may take from its first packet to an answer or an open WebSocket. */
    static final Duration STEP_LIMIT = Duration.ofSeconds(10);

    static final int MAX_HTTP_BODY = 16 * 1024;

    private final EventLoopGroup group;
    private final Executor channelLoop;
    private final BrewLink.Events events;
    private final Duration heartbeat;
    private final Set<WebSocketPeer> peers = new LinkedHashSet<>();
    private volatile boolean closed;

    /** @param heartbeat the time between pings on each WebSocket */
    public LinkThread(String name, Executor channelLoop, BrewLink.Events events, Duration heartbeat) {
        this.group = new MultiThreadIoEventLoopGroup(
                1, Scheduling.withRaisedPriority(new DefaultThreadFactory("brew-" + name)), NioIoHandler.newFactory());
        this.channelLoop = channelLoop;
        this.events = events;
        this.heartbeat = heartbeat;
    }

    EventLoop loop() {
        return group.next();
    }

    boolean isClosed() {
        return closed;
    }

    int peerCount() {
        return peers.size();
    }

    /** Runs on the channel's loop, unless the link has been closed by then. */
    void tell(Consumer<BrewLink.Events> news) {
        channelLoop.execute(() -> {
            if (!closed) {
                news.accept(events);
            }
        });
    }

    Future<?> after(Duration delay, Runnable task) {
        return loop().schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Takes over a connection whose WebSocket has just been opened. */
    void adopt(Channel connection, String name) {
        WebSocketPeer peer = new WebSocketPeer(connection, name, this, heartbeat);
        peers.add(peer);
        connection.closeFuture().addListener(done -> peers.remove(peer));
        peer.start();
    }

    void close() {
        if (closed) {
            return;
        }
        closed = true;
        loop().execute(() -> {
            List.copyOf(peers).forEach(WebSocketPeer::sendClose);
            group.shutdownGracefully(0, STEP_LIMIT.toSeconds(), TimeUnit.SECONDS);
        });
    }
}
