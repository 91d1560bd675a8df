package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.srtp.LibSrtp;
import org.crosspatch.media.srtp.Srtp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProtectedLegsRefuseTest extends KeyedRig {
    private static final byte[] REQUEST =
            bytes(FloorCodec.write(FloorMessage.of(FloorMessage.Type.REQUEST).withSsrc(5)));

    @ParameterizedTest
    @CsvSource({"unprotected,in clear", "forged,forged or changed", "replayed,second time", "wrong_key,does not hold"})
    void speechAndTheOverGoesOn(String kind, String reason) {
        Sealed listener = sealedPeer();
        Sealed talker = talkerTo(listener.peer().leg);
        List<byte[]> good = new ArrayList<>(talk(talker, talkerKey(1, ANA), 0, 5));

        send(
                talker,
                switch (kind) {
                    case "unprotected" -> rtp(5);
                    case "forged" -> changed(good.get(4), 3);
                    case "replayed" -> good.get(2);
                    default -> new Srtp(talkerKey(2, ANA)).seal(rtp(5), 0);
                });
        good.addAll(talk(talker, talkerKey(1, ANA), 5, 10));

        assertThat(listener.speech()).containsExactlyElementsOf(good);
        assertRefused(kind, reason);
    }

    @ParameterizedTest
    @CsvSource({
        "unprotected,in clear",
        "forged,forged or changed",
        "replayed,second time",
        "replayed by reflection,second time",
        "wrong_key,does not hold"
    })
    void floorMessagesAndTheNextOneCounts(String kind, String reason) {
        Sealed leg = sealedPeer();
        leg.peer().leg.send(FloorMessage.of(FloorMessage.Type.IDLE));
        try (LibSrtp sealer = LibSrtp.sender(SYSTEM_KEY)) {
            byte[] first = sealer.sealRtcp(REQUEST);
            leg.peer().sendFloor(ByteBuffer.wrap(first));
            leg.peer()
                    .sendFloor(ByteBuffer.wrap(
                            switch (kind) {
                                case "unprotected" -> REQUEST;
                                case "forged" -> changed(first, 0);
                                case "replayed" -> first;
                                case "wrong_key" -> changed(first, first.length - 1);
                                default -> leg.floor().get(0);
                            }));
            leg.peer().sendFloor(ByteBuffer.wrap(sealer.sealRtcp(REQUEST)));
        }

        assertThat(leg.peer().floorReported)
                .extracting(FloorMessage::type)
                .containsExactly(FloorMessage.Type.REQUEST, FloorMessage.Type.REQUEST);
        assertRefused(kind.split(" ")[0], reason);
    }

    @Test
    void anEarlierCallsSpeech() {
        Sealed first = sealedPeer();
        List<byte[]> recorded = talk(first, talkerKey(1, ANA), 0, 5);
        first.peer().leg.close();
        Sealed second = sealedPeer();

        recorded.forEach(packet -> send(second, packet));

        assertThat(second.peer().bursts).isEmpty();
        assertThat(rig.monitor.count("packets_replayed")).isEqualTo(5);
    }

    @Test
    void clearSpeechEvenWithoutTheGroupsKey() {
        groupKeys.clear();
        Sealed talker = sealedPeer();
        byte[] silent = Arrays.copyOf(Arrays.copyOf(rtp(0), RtpHeader.BYTES), rtp(0).length);

        Stream.of(silent, silent, silent, rtp(3), rtp(4)).forEach(packet -> send(talker, packet));

        assertThat(talker.peer().bursts).isEmpty();
        assertThat(rig.monitor.count("packets_unprotected")).isGreaterThanOrEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyNoise(boolean trailer) {
        Sealed leg = sealedPeer(Peer.PCM, trailer ? WITH_TRAILER : BOTH);
        Random random = new Random(3711);
        for (int i = 0; i < 1000; i++) {
            byte[] noise = new byte[1 + random.nextInt(80)];
            random.nextBytes(noise);
            noise[0] = (byte) (0x80 | (noise[0] & 0x33));
            send(leg, noise);
            leg.peer().sendFloor(ByteBuffer.wrap(noise));
        }

        assertThat(leg.peer().bursts).isEmpty();
        assertThat(leg.peer().floorReported).isEmpty();
    }

    private void assertRefused(String kind, String reason) {
        assertThat(rig.monitor.count("packets_" + kind)).isOne();
        assertThat(rig.monitor.alarms.values()).singleElement().asString().contains("county", reason);
        rig.advance(Duration.ofMinutes(11).toMillis());
        assertThat(rig.monitor.alarms).isEmpty();
    }

    private static byte[] changed(byte[] packet, int octet) {
        byte[] copy = packet.clone();
        copy[octet] ^= 1;
        return copy;
    }
}
