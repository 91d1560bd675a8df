package org.crosspatch.sip.stack.transport;

import io.netty.channel.Channel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.security.GeneralSecurityException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.sip.stack.tls.TlsSession;
import org.crosspatch.sip.stack.tls.TlsSource;
import org.jspecify.annotations.Nullable;

/** Starts TLS on connections. Each has one task waiting at most, so the limit on connections bounds the queue. */
final class Handshakes implements AutoCloseable {
    private static final int THREADS = 2;

    private final TlsSource source;
    private final Tap tap;
    private final ThreadPoolExecutor handshakeThreads = new ThreadPoolExecutor(
            THREADS,
            THREADS,
            30,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            new DefaultThreadFactory("sip-tls", true));

    Handshakes(TlsSource source, Tap tap) {
        this.tap = tap;
        this.source = source;
        handshakeThreads.allowCoreThreadTimeOut(true);
    }

    TlsSession start(Channel channel, @Nullable SipAddress dialled) throws GeneralSecurityException {
        channel.pipeline().addLast(new CiphertextTap(tap));
        return new TlsSession(channel, dialled, source, handshakeThreads);
    }

    @Override
    public void close() {
        handshakeThreads.shutdownNow();
    }
}
