package org.crosspatch.media.leg;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.crosspatch.core.address.GroupId;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.media.LegProtection;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.srtp.SrtcpSession;
import org.crosspatch.media.srtp.SrtpReceiver;
import org.crosspatch.media.srtp.SrtpSender;
import org.crosspatch.media.srtp.SrtpServices;
import org.crosspatch.media.talk.SrtpPacket;
import org.jspecify.annotations.Nullable;

/** What lies between a leg's packets and its sockets: nothing, or the protection that its system requires. On the leg's loop. */
final class LegCrypto {
    private record SpeechGuard(SrtpSender sealer, SrtpReceiver opener) {}

    private final Loop loop;
    private final GroupId group;
    private final SpeechReceiver speech;
    private final FloorReceiver floor;
    private @Nullable SpeechGuard speechGuard;
    private @Nullable SrtcpSession floorGuard;
    private @Nullable McpttId radio;

    LegCrypto(Loop loop, GroupId group, SpeechReceiver speech, FloorReceiver floor) {
        this.loop = loop;
        this.group = group;
        this.speech = speech;
        this.floor = floor;
    }

    /** What has once been required stays so. */
    void protect(LegProtection protection, SrtpServices protector) {
        if (speechGuard != null) {
            speechGuard.sealer().change(protection);
            speechGuard.opener().change(protection);
        } else if (protection.required().speech()) {
            SrtpSender sealer = new SrtpSender(loop, protector, protection);
            SrtpReceiver opener = new SrtpReceiver(loop, protector, protection, group, speech);
            speechGuard = new SpeechGuard(sealer, opener);
            speech.protect(sealer::knownAs, opener::reportMissingKey);
        }
        if (floorGuard == null && protection.required().floorControl()) {
            floorGuard = new SrtcpSession(loop, protector, protection);
        }
    }

    void prepareFloor(int ssrc) {
        if (floorGuard != null) {
            floorGuard.prepare(ssrc);
        }
    }

    /** Says whose speech follows; null if it is no radio's. */
    void speakAs(@Nullable McpttId talker) {
        radio = talker;
    }

    void sendSpeech(ByteBuffer rtp, Consumer<ByteBuffer> socket) {
        if (speechGuard == null) {
            socket.accept(rtp);
        } else {
            speechGuard.sealer().seal(rtp, radio, socket);
        }
    }

    void relay(SrtpPacket packet, int announcedSsrc, Consumer<ByteBuffer> socket) {
        if (speechGuard != null) {
            speechGuard.sealer().relay(packet, announcedSsrc, socket);
        }
    }

    void sendFloor(ByteBuffer rtcp, Consumer<ByteBuffer> socket) {
        if (floorGuard == null) {
            socket.accept(rtcp);
        } else {
            floorGuard.seal(rtcp, socket);
        }
    }

    void receiveSpeech(ByteBuffer datagram) {
        if (speechGuard == null) {
            speech.receive(datagram);
        } else {
            speechGuard.opener().receive(datagram);
        }
    }

    void receiveFloor(ByteBuffer datagram) {
        if (floorGuard == null) {
            floor.receive(datagram);
        } else {
            floorGuard.open(datagram).ifPresent(floor::receive);
        }
    }

    void close() {
        if (speechGuard != null) {
            speechGuard.sealer().close();
        }
        if (floorGuard != null) {
            floorGuard.close();
        }
    }
}
