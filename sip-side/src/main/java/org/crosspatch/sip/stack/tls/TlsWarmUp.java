package org.crosspatch.sip.stack.tls;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;
import org.crosspatch.core.network.SipAddress;

/** A TLS handshake with ourselves, in memory, so that Java has run that code before the first peer connects. */
public final class TlsWarmUp {
    private static final int BUFFER_BYTES = 1 << 17;

    /** Several times the records of a handshake. */
    private static final int MAX_STEPS = 100;

    private TlsWarmUp() {}

    /** Returns whether it was completed. The identity must trust its own certificate. */
    public static boolean handshake(TlsIdentity identity) throws GeneralSecurityException, SSLException {
        SSLEngine client = identity.engine(new SipAddress(SipAddress.Transport.TLS, "localhost", 5061));
        SSLEngine server = identity.engine(null);
        ByteBuffer toServer = ByteBuffer.allocate(BUFFER_BYTES);
        ByteBuffer toClient = ByteBuffer.allocate(BUFFER_BYTES);
        client.beginHandshake();
        server.beginHandshake();
        for (int step = 0; step < MAX_STEPS; step++) {
            advance(client, toClient, toServer);
            advance(server, toServer, toClient);
        }
        return server.getHandshakeStatus() == HandshakeStatus.NOT_HANDSHAKING;
    }

    private static void advance(SSLEngine engine, ByteBuffer in, ByteBuffer out) throws SSLException {
        switch (engine.getHandshakeStatus()) {
            case NEED_TASK -> engine.getDelegatedTask().run();
            case NEED_WRAP -> engine.wrap(ByteBuffer.allocate(0), out);
            case NEED_UNWRAP -> {
                engine.unwrap(in.flip(), ByteBuffer.allocate(engine.getSession().getApplicationBufferSize()));
                in.compact();
            }
            default -> {}
        }
    }
}
