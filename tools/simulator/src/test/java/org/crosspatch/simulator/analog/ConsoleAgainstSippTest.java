package org.crosspatch.simulator.analog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.media.capture.PcapWriter;
import org.crosspatch.media.net.EpollLoop;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.GatewaySide;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.simulator.radio.TransmittedOver;
import org.crosspatch.testing.Program;
import org.crosspatch.testing.Tshark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SIPp plays the console, on loopback only; Wireshark reads what passes between it and the driver. */
class ConsoleAgainstSippTest {
    private static final TalkgroupId FIRE = new TalkgroupId(1);

    private final InetSocketAddress own = Loopback.freeAddress();
    private final InetSocketAddress console = Loopback.freeAddress();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"u1", "t1"})
    void aConsoleCallsTalksAndHangsUp(String transport) throws IOException {
        byte[] speech = new byte[8000];
        Arrays.fill(speech, (byte) 0xA0);
        Path file = Files.write(folder.resolve("speech.raw"), speech);
        try (GatewaySide gateway = open("called", console)) {
            sipp(
                    scenario("calls", Map.of("SPEECH_FILE", file.toString())),
                    "-t",
                    transport,
                    "-s",
                    "Fire",
                    "-m",
                    "1",
                    Loopback.spell(own));

            TransmittedOver over = gateway.awaitOver(Duration.ofSeconds(30));
            assertThat(over.talkgroup()).isEqualTo(FIRE);
            // A mu-law code of A0 is 7932 on the 16-bit scale. SIPp skips packets when it is held up.
            assertThat(over.samples()).hasSizeGreaterThan(4000).contains((short) 7932);
        }
    }

    @ParameterizedTest
    @CsvSource({"127.0.0.2, fire, 0, 403", "127.0.0.1, police, 0, 404", "127.0.0.1, fire, 18, 488"})
    void aStrangerAnUnknownNameAndAnUnknownCodecAreRefused(String peer, String name, String format, String status)
            throws IOException {
        try (GatewaySide gateway = open("called", new InetSocketAddress(peer, console.getPort()))) {
            sipp(
                    scenario("refused", Map.of("FORMAT", format, "STATUS", status)),
                    "-s",
                    name,
                    "-m",
                    "1",
                    Loopback.spell(own));
            assertThat(gateway.isLinked()).isFalse();
        }
    }

    @Test
    void theGatewayCallsAndCallsAgainWhenTheConsoleHasForgottenTheCall() throws IOException {
        Path file = folder.resolve("sip.pcap");
        InetSocketAddress middle = Loopback.freeAddress();
        try (PcapWriter capture = PcapWriter.create(file);
                EpollLoop loop = EpollLoop.start("capture")) {
            CompletableFuture.runAsync(() -> relay(loop, middle, capture), loop).join();
            GatewaySide gateway = open("calling", middle);
            try (gateway) {
                sipp(scenario("answers", Map.of()), "-m", "2");
            }
        }
        Tshark tshark = Tshark.of(file).decoding(own.getPort(), "sip");
        assertThat(tshark.complaints()).isEmpty();
        assertThat(tshark.fields("sip.Method == \"ACK\"", "sip.Call-ID").stream()
                        .distinct())
                .hasSize(2);
        assertThat(tshark.fields("sip.Method == \"INVITE\"", "sip.r-uri.user", "sdp.mime.type"))
                .containsOnly(List.of("fire", "PCMU,PCMA"));
    }

    private void relay(EpollLoop loop, InetSocketAddress middle, PcapWriter capture) {
        AtomicReference<UdpSocket> socket = new AtomicReference<>();
        try {
            socket.set(loop.openUdp(middle, (datagram, from) -> {
                InetSocketAddress to = from.equals(own) ? console : own;
                capture.packet(from, to, datagram.duplicate());
                socket.get().send(datagram, to);
            }));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private GatewaySide open(String role, InetSocketAddress peer) {
        Map<String, String> keys = Map.of(
                "role",
                role,
                "listen",
                Loopback.spell(own),
                "peer",
                Loopback.spell(peer),
                "keep-alive",
                role.equals("calling") ? "2s" : "5m",
                "reconnect-interval",
                "100ms",
                "end-after",
                "1s");
        return GatewaySide.open(
                new ChannelSettings(
                        "sip-console", new Settings(keys, Map.of(), Map.of("resources", Map.of("1", "fire")))),
                FIRE);
    }

    private Path scenario(String name, Map<String, String> values) throws IOException {
        try (InputStream in = getClass().getResourceAsStream(name + ".xml")) {
            String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            for (Map.Entry<String, String> value : values.entrySet()) {
                text = text.replace(value.getKey(), value.getValue());
            }
            return Files.writeString(folder.resolve(name + ".xml"), text);
        }
    }

    private void sipp(Path scenario, String... more) {
        // SIPp takes its media port and the few above it.
        int mediaPort =
                Stream.generate(Loopback::freeAddress).limit(4).toList().get(0).getPort();
        Stream<Object> command = Stream.of(
                "sipp",
                "-sf",
                scenario,
                "-i",
                "127.0.0.1",
                "-p",
                console.getPort(),
                "-bind_local",
                "-mi",
                "127.0.0.1",
                "-mp",
                mediaPort,
                "-ci",
                "127.0.0.1",
                "-cp",
                Loopback.freeAddress().getPort(),
                "-nostdin",
                "-timeout",
                "60",
                "-timeout_error");
        assertThat(Program.run(Stream.concat(command, Stream.of(more)).toArray())
                        .successfulOutput())
                .contains("Successful call");
    }
}
