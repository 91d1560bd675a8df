package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.net.RateLimit;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.srtp.ReportProtection;
import org.crosspatch.media.srtp.SrtcpSession;
import org.crosspatch.media.srtp.SrtpReceiver;
import org.crosspatch.media.srtp.SrtpSender;
import org.crosspatch.media.srtp.SrtpServices;
import org.crosspatch.media.talk.SrtpPacket;
import org.jspecify.annotations.Nullable;

/** Applies SRTP and SRTCP to a leg's packets, if its system requires them. On the leg's loop. */
final class LegCrypto {
    private record SrtpSession(SrtpSender sender, SrtpReceiver receiver, ReportProtection reports) {}

    /** The tag and the long MKI. */
    private static final int SRTP_TRAILER_BYTES = 24;

    private static final int REPORTS_AT_ONCE = 40;
    private static final int REPORTS_PER_SECOND = 20;

    private final Loop loop;
    private final CallId call;
    private final SpeechReceiver speech;
    private final FloorReceiver floor;
    private final LegReports reports;
    private final RateLimit reportRate;
    private @Nullable SrtpSession srtp;
    private @Nullable SrtcpSession srtcp;
    private @Nullable McpttId radio;

    LegCrypto(Loop loop, CallId call, SpeechReceiver speech, FloorReceiver floor, LegReports reports) {
        this.reports = reports;
        this.reportRate = new RateLimit(loop, REPORTS_AT_ONCE, REPORTS_PER_SECOND);
        this.loop = loop;
        this.call = call;
        this.speech = speech;
        this.floor = floor;
    }

    /** What has once been required stays so. */
    void protect(LegProtection protection, SrtpServices srtpServices) {
        if (srtp != null) {
            srtp.sender().change(protection);
            srtp.receiver().change(protection);
            srtp.reports().change(protection);
        } else if (protection.required().speech()) {
            SrtpSender sender = new SrtpSender(loop, srtpServices, protection);
            SrtpReceiver receiver = new SrtpReceiver(
                    loop,
                    srtpServices,
                    protection,
                    Objects.requireNonNullElse(call.group(), protection.keyGroup()),
                    speech);
            srtp = new SrtpSession(sender, receiver, new ReportProtection(loop, srtpServices, protection));
            speech.protect(sender::knownAs, receiver::reportMissingKey);
        }
        if (srtcp == null && protection.required().floorControl()) {
            srtcp = new SrtcpSession(loop, srtpServices, protection);
        }
    }

    void prepareFloor(int ssrc) {
        if (srtcp != null) {
            srtcp.prepare(ssrc);
        }
    }

    /** Says whose speech follows; null if it is no radio's. */
    void speakAs(@Nullable McpttId talker) {
        radio = talker;
    }

    boolean protectsSpeech() {
        return srtp != null;
    }

    /** For a leg that {@link #protectsSpeech}. One of the two is told, perhaps later. */
    void sealSpeech(ByteBuffer rtp, Consumer<ByteBuffer> socket, Consumer<Loss> onUnsent) {
        Objects.requireNonNull(srtp).sender().seal(rtp, radio, socket, onUnsent);
    }

    void relay(SrtpPacket packet, int announcedSsrc, Consumer<ByteBuffer> socket) {
        if (srtp != null) {
            srtp.sender().relay(packet, announcedSsrc, socket);
        }
    }

    void sendFloor(ByteBuffer rtcp, Consumer<ByteBuffer> socket) {
        if (srtcp == null) {
            socket.accept(rtcp);
        } else {
            srtcp.seal(rtcp, socket);
        }
    }

    /** How much longer protection makes a speech packet. */
    int trailerBytes() {
        return srtp == null ? 0 : SRTP_TRAILER_BYTES;
    }

    void sendReport(ByteBuffer rtcp, Consumer<ByteBuffer> socket) {
        if (srtp == null) {
            socket.accept(rtcp);
        } else {
            srtp.reports().seal(rtcp, socket);
        }
    }

    void receiveReport(ByteBuffer datagram) {
        if (!reportRate.admit()) {
            return;
        }
        if (srtp == null) {
            reports.receive(datagram);
        } else {
            srtp.reports().open(datagram).ifPresent(reports::receive);
        }
    }

    void receiveSpeech(ByteBuffer datagram) {
        if (RtpHeader.isRtcp(datagram)) {
            receiveReport(datagram);
        } else if (srtp == null) {
            speech.receive(datagram);
        } else {
            srtp.receiver().receive(datagram);
        }
    }

    void receiveFloor(ByteBuffer datagram) {
        if (srtcp == null) {
            floor.receive(datagram);
        } else {
            srtcp.open(datagram).ifPresent(floor::receive);
        }
    }

    void close() {
        if (srtp != null) {
            srtp.sender().close();
            srtp.reports().close();
        }
        if (srtcp != null) {
            srtcp.close();
        }
    }
}
