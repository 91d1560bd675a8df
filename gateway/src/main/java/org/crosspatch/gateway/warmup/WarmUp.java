package org.crosspatch.gateway.warmup;

import java.security.GeneralSecurityException;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLException;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.tls.Credential;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.config.tls.UnusableFileException;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Protection;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.srtp.MasterKey;
import org.crosspatch.media.srtp.Srtcp;
import org.crosspatch.media.srtp.Srtp;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.tls.TlsWarmUp;
import org.slf4j.LoggerFactory;

/** The warm-up before a start. It works in memory: it opens no socket, writes no file and changes no counter. */
public final class WarmUp {
    private static final int MESSAGES = 50;
    private static final int PACKETS = 300;
    private static final int PACKET_BYTES = 60;
    private static final int KEY_BYTES = 16;
    private static final int SALT_BYTES = 12;

    private final CompletableFuture<Void> signalling;

    private WarmUp(CompletableFuture<Void> signalling) {
        this.signalling = signalling;
    }

    /** Starts what every configuration needs on a thread of its own, so that the file can be read meanwhile. */
    public static WarmUp begin() {
        return new WarmUp(CompletableFuture.runAsync(WarmUp::signalling, task -> new Thread(task, "warm-up").start()));
    }

    /** Adds the codecs and what only this configuration needs, and waits for the rest. */
    public void finish(Configuration configuration) {
        Codecs.warmUp();
        if (configuration.usesTls()) {
            tls(configuration.sip().tls());
        }
        if (configuration.core().systems().stream()
                .anyMatch(system -> !system.protection().equals(Protection.NONE))) {
            srtp();
        }
        signalling.join();
    }

    private static void signalling() {
        try {
            for (int message = 0; message < MESSAGES; message++) {
                SampleInvite.readAndAnswer();
                FloorCodec.read(FloorCodec.write(
                        FloorMessage.of(FloorMessage.Type.REQUEST).with(FloorField.PRIORITY, 1)));
            }
        } catch (MalformedException e) {
            throw new IllegalStateException("The warm-up's own INVITE was refused", e);
        }
    }

    private static void tls(TlsFiles files) {
        try {
            Credential own = files.readOwn();
            TlsWarmUp.handshake(files.identity(own, own.chain()));
        } catch (UnusableFileException | GeneralSecurityException | SSLException e) {
            // The gateway raises the alarm for a certificate that cannot be used.
            LoggerFactory.getLogger(WarmUp.class).debug("TLS was not warmed up: {}", e.toString());
        }
    }

    private static void srtp() {
        MasterKey dummy = new MasterKey(new byte[KEY_BYTES], new byte[SALT_BYTES], new byte[0], "warmup");
        Srtp speech = new Srtp(dummy);
        Srtcp floor = new Srtcp(dummy);
        for (int index = 0; index < PACKETS; index++) {
            speech.open(speech.seal(new byte[PACKET_BYTES], index), index);
            floor.open(floor.seal(new byte[PACKET_BYTES], index));
        }
    }
}
