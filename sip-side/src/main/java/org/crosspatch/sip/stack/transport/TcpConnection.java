package org.crosspatch.sip.stack.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.OptionalInt;
import org.crosspatch.core.network.PeerCertificate;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.time.Timer;
import org.crosspatch.sip.stack.message.WireMessage;
import org.crosspatch.sip.stack.tls.TlsFailures;
import org.crosspatch.sip.stack.tls.TlsSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One TCP connection, with or without TLS, whoever opened it: cuts the stream into messages by their Content-Length. */
final class TcpConnection extends SimpleChannelInboundHandler<ByteBuf> implements Flow {
    private static final Logger LOG = LoggerFactory.getLogger(TcpConnection.class);
    private static final Duration MESSAGE_TIME_LIMIT = Duration.ofSeconds(32);
    private static final int PING = 0x0d0a0d0a;

    private final Channel channel;
    private final TransportContext shared;
    private final InetSocketAddress remote;
    private final InetSocketAddress ownEnd;
    private final SipAddress reachableAt;
    private final @Nullable TlsSession tls;
    private final Timer unfinished;
    private final KeepAlive keepAlive;
    private final ByteBuf pending = Unpooled.buffer();
    private int searched;
    /** Of the message being read; 0 until its head is complete. */
    private int length;

    private boolean closing;
    private boolean used;
    private long bytesReceived;

    TcpConnection(Channel channel, TransportContext shared, SipAddress reachableAt, @Nullable TlsSession tls) {
        this.tls = tls;
        this.channel = channel;
        this.shared = shared;
        this.remote = (InetSocketAddress) channel.remoteAddress();
        this.ownEnd = (InetSocketAddress) channel.localAddress();
        this.reachableAt = reachableAt;
        this.unfinished = new Timer(shared.loop());
        this.keepAlive = new KeepAlive(
                shared.loop(),
                () -> write(new byte[] {'\r', '\n', '\r', '\n'}),
                () -> drop("it no longer answers keep-alives"));
    }

    @Override
    public SipAddress.Transport transport() {
        return tls == null ? SipAddress.Transport.TCP : SipAddress.Transport.TLS;
    }

    @Override
    public @Nullable PeerCertificate certificate() {
        return tls == null ? null : tls.certificate();
    }

    @Override
    public InetSocketAddress remote() {
        return remote;
    }

    @Override
    public SipAddress local() {
        return reachableAt;
    }

    @Override
    public boolean isOpen() {
        return !closing && channel.isActive();
    }

    @Override
    public void send(byte[] message) {
        used = true;
        if (write(message)) {
            shared.tap().onMessage(transport(), true, ownEnd, remote, message);
        }
    }

    @Override
    public Flow replyingTo(int port) {
        return this;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf bytes) {
        checkTrust();
        bytesReceived += bytes.readableBytes();
        keepAlive.onReceived(!pending.isReadable() && bytes.isReadable() && bytes.getByte(bytes.readerIndex()) == '\r');
        pending.writeBytes(bytes);
        while (!closing && isMessageComplete()) {
            byte[] message = new byte[length];
            pending.readBytes(message);
            length = 0;
            searched = 0;
            unfinished.stop();
            shared.tap().onMessage(transport(), false, remote, ownEnd, message);
            SipThread.runGuarded(() -> shared.transportListener().onMessage(message, this));
        }
        pending.discardReadBytes();
        if (pending.isReadable() && !unfinished.isRunning()) {
            unfinished.start(MESSAGE_TIME_LIMIT, () -> drop("it left a message unfinished"));
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        unfinished.stop();
        keepAlive.stop();
        SipThread.runGuarded(() -> shared.transportListener().onClosed(this));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.debug("TCP connection with {}: {}", remote, cause.toString());
        fail(cause);
    }

    /** Closes the connection, and reports the cause if it lies in TLS. */
    void fail(Throwable cause) {
        TlsFailures.explain(cause).ifPresentOrElse(this::distrust, this::close);
    }

    @Override
    public long bytesReceived() {
        return bytesReceived;
    }

    /** Only the end that opened a connection sends keep-alives. */
    void startKeepAlives() {
        if (isOpen()) {
            keepAlive.start();
        }
    }

    boolean isPinned() {
        return tls != null && tls.isPinned();
    }

    /** So that the next attempt sees the certificate that the peer has by then. */
    void closeIfUnused() {
        if (!used) {
            close();
        }
    }

    /** Closes the connection if its peer is no longer trusted. */
    void checkTrust() {
        if (tls != null && isOpen()) {
            tls.whyUntrusted().ifPresent(this::distrust);
        }
    }

    private void distrust(String reason) {
        if (!closing) {
            shared.transportListener().onDistrust(remote, reason);
        }
        close();
    }

    private boolean isMessageComplete() {
        if (length == 0) {
            skipKeepAlives();
            OptionalInt headLength = WireMessage.headLength(pending.nioBuffer(), searched);
            searched = pending.readableBytes();
            if (headLength.isPresent()) {
                measure(ByteBufUtil.getBytes(pending, pending.readerIndex(), headLength.getAsInt()));
            } else if (searched > WireMessage.MAX_HEAD_BYTES) {
                drop("it sent no SIP message");
            }
        }
        return length > 0 && pending.readableBytes() >= length;
    }

    private void measure(byte[] head) {
        long total = head.length
                + WireMessage.parse(head).message().number("Content-Length").orElse(0L);
        if (total > Transports.MAX_MESSAGE_BYTES) {
            shared.transportListener().onOversized(head, this);
            drop("it sent a message of " + total + " bytes");
        } else {
            length = (int) total;
        }
    }

    /** Line ends between messages mean nothing, but a double one asks for a single one (RFC 5626 4.4.1). */
    private void skipKeepAlives() {
        if (pending.readableBytes() >= Integer.BYTES && pending.getInt(pending.readerIndex()) == PING) {
            write(new byte[] {'\r', '\n'});
        }
        while (pending.isReadable() && Character.isWhitespace(pending.getByte(pending.readerIndex()))) {
            pending.skipBytes(1);
        }
    }

    private boolean write(byte[] bytes) {
        checkTrust();
        if (isOpen() && !channel.isWritable()) {
            drop("it has stopped reading");
        }
        if (!isOpen()) {
            shared.count("messages_unsent");
            return false;
        }
        channel.writeAndFlush(Unpooled.wrappedBuffer(bytes)).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
        return true;
    }

    @Override
    public void drop(String why) {
        if (closing) {
            return;
        }
        LOG.info("Closing the SIP connection with {}: {}", remote, why);
        shared.count("connections_dropped");
        close();
    }

    private void close() {
        closing = true;
        channel.close().addListener(ChannelFutureListener.FIRE_EXCEPTION_ON_FAILURE);
    }
}
