package org.crosspatch.tetra.brew.link;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import java.io.IOException;
import java.time.Duration;
import org.crosspatch.core.settings.ValueTypes;

/** An open WebSocket. It pings, and gives up on a far end that falls silent or stops reading. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the connection, which is reported.
final class WebSocketPeer extends SimpleChannelInboundHandler<WebSocketFrame> implements BrewLink.Peer {
    static final String SUBPROTOCOL = "brew";
    static final int MAX_MESSAGE = 64 * 1024;

    private static final int MAX_UNSENT = 512 * 1024;
    private static final int MISSED_HEARTBEATS = 3;

    private final Channel connection;
    private final String name;
    private final LinkThread thread;
    private final Duration heartbeat;
    private int unansweredPings;
    private String ending = "it closed the connection";

    WebSocketPeer(Channel connection, String name, LinkThread thread, Duration heartbeat) {
        this.connection = connection;
        this.name = name;
        this.thread = thread;
        this.heartbeat = heartbeat;
    }

    void start() {
        connection.config().setAutoRead(false).setWriteBufferWaterMark(new WriteBufferWaterMark(0, MAX_UNSENT));
        connection.pipeline().addLast(new WebSocketFrameAggregator(MAX_MESSAGE), this);
        thread.tell(events -> events.connected(this));
        thread.after(heartbeat, this::ping);
        connection.read();
    }

    void sendClose() {
        connection.writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE));
        connection.close();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void send(byte[] message) {
        if (connection.isActive()) {
            connection.writeAndFlush(new BinaryWebSocketFrame(Unpooled.wrappedBuffer(message)));
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        unansweredPings = 0;
        if (frame instanceof BinaryWebSocketFrame) {
            byte[] message = ByteBufUtil.getBytes(frame.content());
            thread.tell(events -> events.received(this, message));
        } else if (frame instanceof PingWebSocketFrame) {
            connection.writeAndFlush(new PongWebSocketFrame(frame.content().retain()));
        } else if (frame instanceof CloseWebSocketFrame) {
            sendClose();
        }
    }

    /** Reads on only once the channel's loop has dealt with the last read, so that no queue grows. */
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        thread.tell(events -> {
            if (connection.isActive()) {
                connection.read();
            }
        });
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        String why = ending;
        thread.tell(events -> events.disconnected(this, why));
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        if (!connection.isWritable()) {
            drop("it does not take what is sent to it");
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        drop(cause instanceof IOException ? "the connection broke" : "it sent a broken or oversized WebSocket frame");
    }

    private void ping() {
        if (unansweredPings++ >= MISSED_HEARTBEATS) {
            drop("it was silent for " + ValueTypes.spell(heartbeat.multipliedBy(MISSED_HEARTBEATS)));
        } else if (connection.isActive()) {
            connection.writeAndFlush(new PingWebSocketFrame());
            thread.after(heartbeat, this::ping);
        }
    }

    private void drop(String why) {
        ending = why;
        connection.close();
    }
}
