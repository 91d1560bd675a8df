package org.crosspatch.analog.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.media.capture.PcapWriter;
import org.crosspatch.media.dsp.G711;
import org.crosspatch.testing.Tshark;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.FakeSocket;
import org.crosspatch.testing.driver.RecordedReception;
import org.crosspatch.testing.driver.RecordingListener;
import org.crosspatch.toolkit.audio.Pcm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtpAudioTest {
    private static final InetSocketAddress PEER = new InetSocketAddress("127.0.0.1", 6000);

    private final FakeChannelHost host = new FakeChannelHost(0);

    @Test
    void wiresharkReadsTwoOversAndTheKeepAlive(@TempDir Path folder) throws IOException {
        RadioChannel channel = open(host, Map.of("codec", "pcma", "peer-timeout", "30s"));
        host.sockets().get(1).deliver("80c9000100000001", PEER);
        for (int over = 0; over < 2; over++) {
            Transmission sending = channel.transmit(TalkgroupId.NONE, Talker.UNKNOWN, new RecordingListener());
            for (int frame = 0; frame < 2; frame++) {
                sending.speech(new byte[320], 320);
                host.advanceMillis(20);
            }
            sending.end();
            host.advanceMillis(1000);
        }
        try (PcapWriter capture = PcapWriter.create(folder.resolve("rtp.pcap"))) {
            host.sockets()
                    .forEach(socket -> socket.take()
                            .forEach(sent ->
                                    capture.packet(socket.localAddress(), sent.to(), ByteBuffer.wrap(sent.bytes()))));
        }
        Tshark tshark =
                Tshark.of(folder.resolve("rtp.pcap")).decoding(6000, "rtp").decoding(6001, "rtcp");

        assertThat(tshark.complaints()).isEmpty();
        assertThat(tshark.fields("rtcp", "rtcp.pt", "rtcp.sdes.type")).containsExactly(List.of("201,202", "1,0"));
        List<List<String>> packets = tshark.fields("rtp.p_type == 8", "rtp.marker", "rtp.timestamp", "rtp.payload");
        long first = Long.parseLong(packets.get(0).get(1));
        assertThat(packets).extracting(row -> row.get(0).matches("1|True")).containsExactly(true, false, true, false);
        assertThat(packets)
                .extracting(row -> (int) (Long.parseLong(row.get(1)) - first))
                .containsExactly(0, 160, 8320, 8480);
        assertThat(packets).extracting(row -> row.get(2)).containsOnly("d5".repeat(160));
    }

    @Test
    void anOverThatResumesAfterItsPacketsWereLostIsReportedButTheNextOverIsNot() throws IOException {
        open(host, Map.of());
        for (int first : new int[] {0, 50, 60}) {
            IntStream.range(first, first + 10).forEach(n -> deliver(packet(0, n, 1, 160, at -> 0xA0)));
            host.advanceMillis(800);
        }

        assertThat(host.receptions()).map(RecordedReception::wasInterrupted).containsExactly(false, true, false);
    }

    @Test
    void packetsArePutInOrderAcrossTheWrapAndALostOneIsReported() throws IOException {
        open(host, Map.of());
        for (int n : new int[] {0, 2, 1, 1, 3, 5, 6}) {
            deliver(packet(0, 65_534 + n, 1, 160, at -> 0xA0 + n));
        }
        host.advanceMillis(300);

        assertThat(host.receptions().get(0).hasEnded()).isTrue();
        int[] codes = codes(host.receptions().get(0)).toArray();
        assertThat(IntStream.range(0, 6).map(frame -> codes[160 * frame]))
                .containsExactly(0xA0, 0xA1, 0xA2, 0xA3, 0xA5, 0xA6);
        assertThat(host.receptions().get(0).frames()).hasSize(7).element(4).isEqualTo(RecordedReception.LOST);
        assertThat(host.count("packets_lost")).isOne();
    }

    @Test
    void anOversFirstPacketMayBeOvertaken() throws IOException {
        open(host, Map.of());
        deliver(packet(0, 7, 1, 160, at -> 0xB0));
        host.advanceMillis(1000);

        for (int n : new int[] {2, 0, 1}) {
            deliver(packet(0, 8 + n, 1, 160, at -> 0xA0 + n));
        }

        assertThat(codes(host.receptions().get(1)).distinct()).containsExactly(0xA0, 0xA1, 0xA2);
    }

    @Property(seed = "6", tries = 50)
    void anyPacketLengthIsCutIntoWholeFrames(@ForAll @IntRange(min = 1, max = 1600) int length) throws IOException {
        FakeChannelHost fresh = new FakeChannelHost(0);
        open(fresh, Map.of());
        for (int n = 0; n < 5; n++) {
            int start = n * length;
            fresh.sockets().get(0).deliver(packet(0, n, 1, length, at -> 0xA0 + (start + at) % 61), PEER);
        }
        fresh.advanceMillis(300);
        assertThat(codes(fresh.receptions().get(0)).limit(5L * length).toArray())
                .isEqualTo(
                        IntStream.range(0, 5 * length).map(at -> 0xA0 + at % 61).toArray());
    }

    @Test
    void dtmfComfortNoiseASecondSenderAndAStrangerAreLeftOut() throws IOException {
        open(host, Map.of());
        deliver(packet(13, 0, 1, 1, at -> 60));
        host.sockets().get(0).deliver(packet(0, 0, 1, 160, at -> 0xB0), new InetSocketAddress("127.0.0.2", 6000));
        assertThat(host.receptions()).isEmpty();

        deliver(packet(0, 1, 1, 160, at -> 0xA0));
        deliver(packet(101, 2, 1, 4, at -> 0));
        deliver(packet(0, 3, 2, 160, at -> 0xB0));
        deliver(packet(0, 3, 1, 160, at -> 0xA1));
        assertThat(codes(host.receptions().get(0)).distinct()).containsExactly(0xA0, 0xA1);
        assertThat(host.notCarried()).isEmpty();
    }

    @Test
    void aWholeOverOfThemIsListedButALongDtmfEventIsNot() throws IOException {
        open(host, Map.of());
        IntStream.range(0, 50).forEach(n -> deliver(packet(101, n, 1, 4, at -> 0)));
        IntStream.range(0, 50).forEach(n -> deliver(packet(18, n, 1, 20, at -> 0)));
        IntStream.range(0, 50)
                .forEach(n -> host.sockets()
                        .get(0)
                        .deliver(packet(0, n, 1, 160, at -> 0xB0), new InetSocketAddress("127.0.0.2", 6000)));
        IntStream.range(0, 50).forEach(n -> deliver(packet(0, n / 2, 1 + n % 2, 160, at -> 0xA0)));

        assertThat(host.notCarried())
                .map(FakeChannelHost.NotCarried::problem)
                .satisfiesExactly(
                        problem -> assertThat(problem).contains("payload type 18"),
                        problem -> assertThat(problem).contains("127.0.0.2"),
                        problem -> assertThat(problem).contains("second sender"));
    }

    @Test
    void ourOwnPacketsComeBackFromAGroupAndAreNeitherSpeechNorASignOfLife() throws IOException {
        Settings group =
                Settings.of(Map.of("listen", "239.255.0.1:6000", "interface", "127.0.0.1", "peer-timeout", "2s"));
        RadioChannel channel = new RtpDriver().open(group, host);
        List<FakeSocket> sockets = host.sockets();
        sockets.get(2).deliver(sockets.get(3).take().get(0).bytes(), PEER);
        assertThat(host.isLinkUp()).isFalse();

        sockets.get(2).deliver("80c9000100000001", PEER);
        channel.transmit(TalkgroupId.NONE, Talker.UNKNOWN, new RecordingListener())
                .speech(new byte[320], 320);
        deliver(sockets.get(1).take().get(0).bytes());
        assertThat(host.receptions()).isEmpty();
        assertThat(sockets.get(0).multicastGroups())
                .extracting(InetAddress::getHostAddress)
                .containsExactly("239.255.0.1");
    }

    @Property(seed = "6", tries = 200)
    void noDatagramLeavesAnOverOpen(@ForAll @Size(max = 20) List<@Size(min = 12, max = 200) byte[]> datagrams)
            throws IOException {
        FakeChannelHost fresh = new FakeChannelHost(0);
        open(fresh, Map.of());
        for (byte[] datagram : datagrams) {
            // Most pass for G.711 from one sender, so that their sequence numbers are looked at.
            ByteBuffer.wrap(datagram)
                    .put(0, (byte) (0x80 | (datagram[0] & 0x21)))
                    .put(1, (byte) (datagram[1] & 0x88))
                    .putInt(8, 1);
            fresh.sockets().get(0).deliver(datagram, PEER);
        }
        fresh.advanceMillis(300);
        assertThat(fresh.receptions()).allMatch(RecordedReception::hasEnded);
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1:5000, , , peer",
        "127.0.0.1:5000, 127.0.0.1:5000, , peer",
        "0.0.0.0:5000, 127.0.0.1:5000, , peer",
        "127.0.0.1:5000, [::1]:6000, , peer",
        "239.255.0.1:5000, , , interface",
        "239.255.0.1:5000, , 0.0.0.0, interface",
        "[ff01::1]:5000, , ::1, listen"
    })
    void addressesThatCannotWorkAreRefused(String listen, String peer, String network, String key) {
        Map<String, String> keys = new HashMap<>(Map.of("listen", listen));
        keys.compute("peer", (name, none) -> peer);
        keys.compute("interface", (name, none) -> network);
        assertThat(new RtpDriver().check(Settings.of(keys)))
                .extracting(Mistake::key)
                .containsExactly(key);
    }

    private void deliver(byte[] packet) {
        host.sockets().get(0).deliver(packet, PEER);
    }

    private static RadioChannel open(FakeChannelHost host, Map<String, String> more) throws IOException {
        Map<String, String> keys = new HashMap<>(Map.of("listen", "127.0.0.1:5000", "peer", "127.0.0.1:6000"));
        keys.putAll(more);
        return new RtpDriver().open(Settings.of(keys), host);
    }

    private static byte[] packet(int type, int sequence, int ssrc, int length, IntUnaryOperator code) {
        ByteBuffer packet = ByteBuffer.allocate(12 + length)
                .put((byte) 0x80)
                .put((byte) type)
                .putShort((short) sequence)
                .putInt(0)
                .putInt(ssrc);
        IntStream.range(0, length).forEach(at -> packet.put((byte) code.applyAsInt(at)));
        return packet.array();
    }

    private static IntStream codes(RecordedReception over) {
        byte[] bytes = HexFormat.of().parseHex(String.join("", over.frames()).replace(RecordedReception.LOST, ""));
        short[] samples = Pcm.toSamples(bytes, bytes.length);
        return IntStream.range(0, samples.length).map(n -> G711.toMuLaw(samples[n]) & 0xFF);
    }
}
