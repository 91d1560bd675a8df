package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.Consumer;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.CallId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.srtp.SrtcpSession;
import org.crosspatch.media.srtp.SrtpReceiver;
import org.crosspatch.media.srtp.SrtpSender;
import org.crosspatch.media.srtp.SrtpServices;
import org.crosspatch.media.talk.SrtpPacket;
import org.jspecify.annotations.Nullable;

/** Applies SRTP and SRTCP to a leg's packets, if its system requires them. On the leg's loop. */
final class LegCrypto {
    private record SrtpSession(SrtpSender sender, SrtpReceiver receiver) {}

    private final Loop loop;
    private final CallId call;
    private final SpeechReceiver speech;
    private final FloorReceiver floor;
    private @Nullable SrtpSession srtp;
    private @Nullable SrtcpSession srtcp;
    private @Nullable McpttId radio;

    LegCrypto(Loop loop, CallId call, SpeechReceiver speech, FloorReceiver floor) {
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
        } else if (protection.required().speech()) {
            SrtpSender sender = new SrtpSender(loop, srtpServices, protection);
            SrtpReceiver receiver = new SrtpReceiver(
                    loop,
                    srtpServices,
                    protection,
                    Objects.requireNonNullElse(call.group(), protection.keyGroup()),
                    speech);
            srtp = new SrtpSession(sender, receiver);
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

    void receiveSpeech(ByteBuffer datagram) {
        if (srtp == null) {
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
        }
        if (srtcp != null) {
            srtcp.close();
        }
    }
}
