package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.crosspatch.media.Frames.range;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.rtp.RtpHeader;
import org.junit.jupiter.api.Test;

class BadPacketsLeaveTheCallAloneTest {
    private static final FloorMessage IDLE = FloorMessage.of(FloorMessage.Type.IDLE);
    private static final InetSocketAddress STRANGER = new InetSocketAddress("127.0.0.3", 7004);

    private final Rig rig = new Rig();

    private static ByteBuffer hex(String digits) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(digits));
    }

    private static ByteBuffer speech(int payloadType, int number) {
        return Peer.packet(
                Peer.PCM, new RtpHeader().set(false, payloadType, number, 160 * number, 0x51), 15, Frames.loud(number));
    }

    @Test
    void eachKindIsCountedAndDropped() {
        Peer listener = rig.peer(Peer.PCM);
        Peer talker = rig.talker(Peer.PCM, listener.leg);
        talker.talk(range(0, 5));
        talker.sendSpeech(hex("0102"));
        talker.sendSpeech(speech(97, 9).limit(100));
        talker.sendFloor(FloorCodec.write(IDLE).limit(10));
        talker.sendSpeech(speech(101, 9));
        rig.network.deliver(speech(97, 9), STRANGER, talker.leg.speechAddress());
        rig.network.deliver(FloorCodec.write(IDLE), STRANGER, talker.leg.floorAddress());
        for (String harmless : List.of("80c9000100000051", "")) {
            talker.sendSpeech(hex(harmless));
            talker.sendFloor(hex(harmless));
        }
        rig.network.deliver(speech(97, 5), new InetSocketAddress("127.0.0.2", 9), talker.leg.speechAddress());
        talker.release();
        assertThat(listener.numbers()).isEqualTo(range(0, 6));
        assertThat(talker.floorReported).isEmpty();
        assertThat(Stream.of("malformed", "wrong_payload_type", "foreign")
                        .map(kind -> rig.monitor.count("packets_" + kind)))
                .containsExactly(3, 1, 2);
    }

    @Test
    void packetsThatOvertakeTheAnswerAreKeptIfTheyAreThePeers() {
        Peer listener = rig.peer(Peer.PCM);
        Peer talker = rig.unconnectedPeer(Peer.PCM);
        talker.leg.send(IDLE);
        talker.sendFloor(FloorCodec.write(IDLE));
        talker.talk(range(0, 5));
        rig.network.deliver(speech(97, 5), STRANGER, talker.leg.speechAddress());
        assertThat(talker.bursts).isEmpty();
        talker.connect(1, true);
        rig.route(talker.burst(), listener.leg);
        talker.release();
        assertThat(listener.numbers()).isEqualTo(range(0, 5));
        assertThat(talker.floorReported).containsExactly(IDLE);
        assertThat(talker.floorReceived).isEmpty();
    }

    @Test
    void floodsDoNotReachTheControlLoop() {
        Peer peer = rig.peer(Peer.PCM);
        for (int n = 0; n < 1000; n++) {
            peer.sendFloor(FloorCodec.write(IDLE));
            peer.ssrc = n;
            peer.send(0);
        }
        assertThat(peer.floorReported).hasSize(400);
        assertThat(peer.bursts).hasSize(40);
        assertThat(rig.monitor.count("packets_over_rate")).isEqualTo(600 + 960);
        rig.advance(50);
        peer.sendFloor(FloorCodec.write(IDLE));
        peer.send(0);
        assertThat(peer.floorReported).hasSize(401);
        assertThat(peer.bursts).hasSize(41);
    }

    @Test
    void floorMessagesBearTheSsrcThatThePeerAskedFor() {
        Peer peer = rig.peer(Peer.PCM);
        peer.leg.send(IDLE);
        peer.leg.connect(new MediaAgreement(peer.speech, peer.floor, 1234, Peer.PCM, 97, 1, true));
        peer.leg.send(IDLE);
        peer.leg.close();
        rig.advance(0);
        assertThat(peer.floorReceived).extracting(FloorMessage::ssrc).containsExactly(peer.leg.ssrc(), 1234);
    }
}
