package org.crosspatch.media.srtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.crosspatch.testing.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SrtpAgreesWithOthersTest {
    private final Random random = new Random(7714);

    @Test
    void theVectorsOfRfc7714() {
        Vectors vectors = new Vectors("floor/crypto-vectors.properties");
        SessionKey session =
                new SessionKey(vectors.bytes("rfc7714.session_key"), vectors.bytes("rfc7714.session_salt"));

        assertBothWays(new Srtp(session, new byte[0]), vectors, "rfc7714");
        assertBothWays(new Srtcp(session, new byte[0]), vectors, "rfc7714", 0x5d4);
    }

    @Test
    void theVectorsOfGroupSpeechAndFloorControl() {
        Vectors vectors = new Vectors("floor/crypto-vectors.properties");

        assertBothWays(new Srtp(master(vectors, "group")), vectors, "group");
        assertBothWays(new Srtcp(master(vectors, "floor")), vectors, "floor", 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void libsrtpOpensOurSpeechAndWeOpenItsAcrossARollover(int mkiBytes) {
        MasterKey key = new MasterKey(bytes(16), bytes(12), bytes(mkiBytes), "test");
        Srtp ours = new Srtp(key);
        try (LibSrtp sender = LibSrtp.sender(key);
                LibSrtp receiver = LibSrtp.receiver(key)) {
            long highest = 65_500;
            for (int index = 65_500; index < 65_600; index++) {
                byte[] rtp = rtp(index);
                highest = Srtp.index(highest, index & 0xFFFF);

                assertThat(receiver.openRtp(ours.seal(rtp, index >> 16))).contains(rtp);
                assertThat(ours.open(sender.sealRtp(rtp), (int) (highest >> 16)))
                        .contains(rtp);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void libsrtpOpensOurFloorMessagesAndWeOpenIts(int mkiBytes) {
        MasterKey key = new MasterKey(bytes(16), bytes(12), bytes(mkiBytes), "test");
        Srtcp ours = new Srtcp(key);
        try (LibSrtp sender = LibSrtp.sender(key);
                LibSrtp receiver = LibSrtp.receiver(key)) {
            for (int words = 2; words < 40; words++) {
                byte[] rtcp = ByteBuffer.wrap(bytes(4 + 4 * words))
                        .putInt(0x80CC0000 | words)
                        .putInt(77)
                        .array();

                assertThat(receiver.openRtcp(ours.seal(rtcp, (1 << 30) + words * 5000)))
                        .contains(rtcp);
                assertThat(ours.open(sender.sealRtcp(rtcp)).map(Srtcp.Opened::rtcp))
                        .contains(ByteBuffer.wrap(rtcp));
            }
        }
    }

    @Test
    void noChangedOrShortenedPacketOpens() {
        MasterKey key = new MasterKey(bytes(16), bytes(12), bytes(8), "test");
        Srtp srtp = new Srtp(key);
        Srtcp srtcp = new Srtcp(key);
        byte[] speech = srtp.seal(rtp(9), 0);
        byte[] floor = srtcp.seal(bytes(20), 9);

        assertThat(damaged(speech))
                .allSatisfy(packet -> assertThat(srtp.open(packet, 0)).isEmpty());
        assertThat(damaged(floor))
                .allSatisfy(packet -> assertThat(srtcp.open(packet)).isEmpty());
        assertThat(srtp.open(speech, 1)).isEmpty();
    }

    @Property(seed = "3711", tries = 100)
    void theWindowAdmitsWhatIsNewAndRecent(@ForAll long seed) {
        Random steps = new Random(seed);
        ReplayWindow window = new ReplayWindow();
        Set<Long> seen = new HashSet<>();
        long highest = 0;
        for (int i = 0; i < 500; i++) {
            long index =
                    Math.max(0, highest + (steps.nextBoolean() ? steps.nextInt(8) - 5 : steps.nextInt(1400) - 700));
            highest = Math.max(highest, index);

            assertThat(window.admit(index)).isEqualTo(index > highest - ReplayWindow.SIZE && seen.add(index));
        }
    }

    private static List<byte[]> damaged(byte[] packet) {
        List<byte[]> all = new ArrayList<>();
        for (int bit = 0; bit < packet.length * 8; bit++) {
            byte[] changed = packet.clone();
            changed[bit / 8] ^= (byte) (1 << bit % 8);
            all.add(changed);
            all.add(Arrays.copyOf(packet, bit / 8));
        }
        return all;
    }

    /** Every third has a CSRC and an extension. */
    private byte[] rtp(int index) {
        ByteBuffer packet = ByteBuffer.wrap(bytes(25 + random.nextInt(60)));
        packet.put((byte) (index % 3 == 0 ? 0x91 : 0x80)).put((byte) 96).putShort((short) index);
        return packet.putInt(8, 0xCAFEBABE).putShort(18, (short) 1).array();
    }

    private byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return bytes;
    }

    private static MasterKey master(Vectors vectors, String name) {
        return new MasterKey(
                vectors.bytes(name + ".master_key"),
                vectors.bytes(name + ".master_salt"),
                vectors.bytes(name + ".mki"),
                name);
    }

    private static void assertBothWays(Srtp srtp, Vectors vectors, String name) {
        assertThat(srtp.seal(vectors.bytes(name + ".rtp"), 0)).isEqualTo(vectors.bytes(name + ".srtp"));
        assertThat(srtp.open(vectors.bytes(name + ".srtp"), 0)).contains(vectors.bytes(name + ".rtp"));
    }

    private static void assertBothWays(Srtcp srtcp, Vectors vectors, String name, int index) {
        assertThat(srtcp.seal(vectors.bytes(name + ".rtcp"), index)).isEqualTo(vectors.bytes(name + ".srtcp"));
        assertThat(srtcp.open(vectors.bytes(name + ".srtcp")).map(Srtcp.Opened::rtcp))
                .contains(ByteBuffer.wrap(vectors.bytes(name + ".rtcp")));
    }
}
