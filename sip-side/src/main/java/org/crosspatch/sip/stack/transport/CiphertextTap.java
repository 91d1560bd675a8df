package org.crosspatch.sip.stack.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.net.InetSocketAddress;
import java.net.SocketAddress;

/** Shows a tap the bytes of a TLS connection as they are on the wire. */
final class CiphertextTap extends ChannelDuplexHandler {
    private final Tap tap;

    CiphertextTap(Tap tap) {
        this.tap = tap;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object data) {
        show(context.channel().remoteAddress(), context.channel().localAddress(), data);
        context.fireChannelRead(data);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // It is the promise that was given.
    public void write(ChannelHandlerContext context, Object data, ChannelPromise promise) {
        show(context.channel().localAddress(), context.channel().remoteAddress(), data);
        context.write(data, promise);
    }

    private void show(SocketAddress from, SocketAddress to, Object data) {
        if (data instanceof ByteBuf bytes
                && bytes.isReadable()
                && from instanceof InetSocketAddress source
                && to instanceof InetSocketAddress destination) {
            tap.onCiphertext(source, destination, ByteBufUtil.getBytes(bytes));
        }
    }
}
