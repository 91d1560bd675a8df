package org.crosspatch.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.core.floor.message.FloorMessage;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.media.floor.FloorCodec;
import org.crosspatch.media.srtp.LibSrtp;
import org.crosspatch.media.srtp.MasterKey;
import org.crosspatch.media.srtp.Srtp;
import org.junit.jupiter.api.Test;

class NoNonceIsRepeatedTest extends KeyedRig {
    private static final MasterKey ENGINES = talkerKey(1, ENGINE);

    @Test
    void notByManyLegsWithOneSsrcNorAfterACrash() {
        List<Sealed> all = new ArrayList<>();
        for (int run = 0; run < 2; run++) {
            List<Sealed> legs = Stream.generate(this::sealedPeer).limit(20).toList();
            Rig.Radio radio = radioTo(legs);
            radio.talk(0, 20);
            radio.release();
            all.addAll(legs);
            restart();
        }

        assertThat(all).allSatisfy(leg -> assertThat(leg.opened(ENGINES)).isEqualTo(Frames.range(0, 20)));
        assertThat(all.stream()
                        .flatMap(leg -> leg.speech().stream())
                        .map(packet -> List.of(ssrc(packet), sequence(packet))))
                .doesNotHaveDuplicates();
        assertThat(all).filteredOn(leg -> ssrc(leg.speech().get(0)) == Rig.SSRC).hasSize(32);
    }

    @Test
    void aCallGoesOnFromWhereTheLastOneStopped() {
        List<Integer> sequences = new ArrayList<>();
        for (int call = 0; call < 3; call++) {
            Sealed leg = sealedPeer();
            Rig.Radio radio = radioTo(List.of(leg));
            radio.talk(0, 5);
            radio.release();
            leg.peer().leg.close();
            rig.advance(0);
            leg.speech().forEach(packet -> sequences.add(sequence(packet)));
            restart();
        }

        assertThat(sequences).isEqualTo(Frames.range(0, 15));
    }

    @Test
    void withTheTrailerTheSsrcStaysAndTheRolloverCounterRises() {
        List<Sealed> legs = Stream.generate(() -> sealedPeer(Peer.PCM, WITH_TRAILER))
                .limit(33)
                .toList();
        Rig.Radio radio = radioTo(legs);
        radio.talk(0, 1);
        radio.release();

        List<byte[]> packets = legs.stream().map(leg -> leg.speech().get(0)).toList();
        assertThat(packets)
                .extracting(NoNonceIsRepeatedTest::rollovers)
                .containsOnlyOnce(1)
                .containsOnly(0, 1);
        assertThat(packets).allSatisfy(packet -> {
            assertThat(ssrc(packet)).isEqualTo(Rig.SSRC);
            assertThat(new Srtp(ENGINES).open(Arrays.copyOf(packet, packet.length - 4), rollovers(packet)))
                    .isPresent();
        });
    }

    @Test
    void aLongOverOutlastsItsLease() {
        List<Sealed> legs = List.of(sealedPeer(), sealedPeer());
        Rig.Radio radio = radioTo(legs);
        radio.talk(0, 2100);
        radio.release();

        assertThat(legs).allSatisfy(leg -> assertThat(leg.opened(ENGINES)).isEqualTo(Frames.range(0, 2100)));
        assertThat(legs.stream().flatMap(leg -> leg.speech().stream()).map(NoNonceIsRepeatedTest::sequence))
                .doesNotHaveDuplicates();
    }

    @Test
    void floorMessagesUnderAnSsrcThatThePeerAssignsEveryTime() {
        List<byte[]> sent = new ArrayList<>();
        for (int run = 0; run < 3; run++) {
            Sealed leg = sealedPeer();
            leg.peer().leg.connect(new MediaAgreement(leg.peer().speech, leg.peer().floor, 7, Peer.PCM, 97, 1, true));
            leg.peer().leg.send(FloorMessage.of(FloorMessage.Type.IDLE));
            leg.peer().leg.send(FloorMessage.of(FloorMessage.Type.IDLE));
            rig.advance(0);
            sent.addAll(leg.floor());
            restart();
        }

        try (LibSrtp judge = LibSrtp.receiver(SYSTEM_KEY)) {
            assertThat(sent)
                    .hasSize(6)
                    .allSatisfy(packet -> assertThat(judge.openRtcp(packet))
                            .contains(bytes(FloorCodec.write(
                                    FloorMessage.of(FloorMessage.Type.IDLE).withSsrc(7)))));
        }
    }

    @Test
    void speechWaitsForASlowDiskAndIsNotLost() {
        Sealed leg = sealedPeer();
        List<Runnable> held = new ArrayList<>();
        disk = held::add;
        Rig.Radio radio = radioTo(List.of(leg));
        radio.talk(0, 30);
        assertThat(leg.speech()).isEmpty();

        held.forEach(Runnable::run);
        radio.release();

        assertThat(leg.opened(ENGINES)).isEqualTo(Frames.range(0, 30));
    }

    @Test
    void withoutAnIndexStoreNothingIsSent() throws IOException {
        Files.createFile(folder.resolve("ledger"));
        Sealed leg = sealedPeer();
        radioTo(List.of(leg)).talk(0, 10);

        assertThat(leg.speech()).isEmpty();
        assertThat(rig.monitor.count("packets_without_nonce")).isPositive();
        assertThat(rig.monitor.alarms).containsKey("packet numbers for county");
    }

    private static int ssrc(byte[] packet) {
        return ByteBuffer.wrap(packet).getInt(8);
    }

    private static int sequence(byte[] packet) {
        return Short.toUnsignedInt(ByteBuffer.wrap(packet).getShort(2));
    }

    private static int rollovers(byte[] packet) {
        return ByteBuffer.wrap(packet).getInt(packet.length - 4);
    }

    @Test
    void theIndexStorePreallocatesFilesForNewKeys() throws IOException {
        radioTo(List.of(sealedPeer())).talk(0, 1);

        try (Stream<Path> files = Files.list(folder.resolve("ledger"))) {
            assertThat(files)
                    .hasSizeGreaterThan(4)
                    .allSatisfy(file -> assertThat(file).hasSize(1 << 20));
        }
    }
}
