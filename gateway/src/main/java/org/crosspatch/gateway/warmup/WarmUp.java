package org.crosspatch.gateway.warmup;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.crosspatch.config.Configuration;
import org.crosspatch.config.tls.Credential;
import org.crosspatch.config.tls.TlsFiles;
import org.crosspatch.config.tls.UnusableFileException;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.floor.message.FloorField;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.Protection;
import org.crosspatch.core.network.SipAddress;
import org.crosspatch.core.signalling.Content;
import org.crosspatch.core.signalling.Request;
import org.crosspatch.core.signalling.Response;
import org.crosspatch.core.signalling.SipDestination;
import org.crosspatch.media.codec.Codecs;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.media.srtp.MasterKey;
import org.crosspatch.media.srtp.Srtcp;
import org.crosspatch.media.srtp.Srtp;
import org.crosspatch.operations.monitor.LogMonitor;
import org.crosspatch.sip.SipConfig;
import org.crosspatch.sip.SipSide;
import org.crosspatch.sip.stack.message.MalformedException;
import org.crosspatch.sip.stack.tls.TlsWarmUp;
import org.slf4j.LoggerFactory;

/** The warm-up before a start. It reaches no peer, writes no file and changes none of the gateway's counters. */
public final class WarmUp {
    private static final int MESSAGES = 50;
    private static final int PACKETS = 300;
    private static final int PACKET_BYTES = 60;
    private static final int KEY_BYTES = 16;
    private static final int SALT_BYTES = 12;
    private static final McpttId PSI = new McpttId("sip:warm-up@localhost");

    /** A firewall on loopback must not keep the gateway from starting. */
    private static final long ANSWER_SECONDS = 10;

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
        EpollLoop.start("warm-up media").close();
        sipOverLoopback();
    }

    /** Netty and the SIP stack take a second to start the first time, which a standby cannot spare when it takes over. */
    private static void sipOverLoopback() {
        SipConfig config = SipConfig.of(List.of(new SipAddress(SipAddress.Transport.UDP, "127.0.0.1", 0)), PSI);
        try (SipSide sip = SipSide.start(config, Runnable::run, new LogMonitor(event -> {}))) {
            // It has no listener, so it answers itself with 503.
            CompletableFuture<Response> answer = new CompletableFuture<>();
            sip.send(
                    Request.Method.MESSAGE,
                    new SipDestination(sip.addresses().get(0), PSI.uri()),
                    new Content(List.of()),
                    answer::complete);
            answer.orTimeout(ANSWER_SECONDS, TimeUnit.SECONDS).join();
        } catch (IOException | CompletionException e) {
            LoggerFactory.getLogger(WarmUp.class)
                    .warn("The first call may be slow, as the warm-up failed: {}", e.toString());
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
