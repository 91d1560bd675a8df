package org.crosspatch.gateway.appliance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.crosspatch.config.Configuration;
import org.crosspatch.core.identity.RadioId;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.gateway.calls.Sounds;
import org.crosspatch.gateway.service.Gateway;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.mcptt.Client;
import org.crosspatch.simulator.mcptt.McpttSystem;
import org.crosspatch.simulator.p25.DfsiStation;
import org.crosspatch.simulator.radio.FarEnd;
import org.crosspatch.simulator.radio.Loopback;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** tshark reads the marks from the loopback interface, of packets from the gateway's own address. */
class PacketsCarryTheirMarksTest {
    private static final int FIRST_MEDIA_PORT = 32_000;

    @TempDir
    Path folder;

    @Test
    void speechFloorAndSipEachHaveTheirOwn() throws Exception {
        Assumptions.assumeTrue(System.getProperty("user.name").equals("root"), "Only root can capture");
        Random random = new Random();
        String host = "127.77." + random.nextInt(256) + "." + random.nextInt(1, 255);
        InetSocketAddress sip =
                new InetSocketAddress(host, Loopback.freeAddress().getPort());
        InetSocketAddress control =
                new InetSocketAddress(host, Loopback.freeAddress().getPort());
        Process capture = capture(host);
        try (McpttSystem mcptt = McpttSystem.start(sip, "sip:iwf@lmr.example");
                FarEnd station = DfsiStation.facing(control);
                Gateway gateway = Gateway.start(Configuration.load(file(sip, mcptt, station)));
                Socket connection = new Socket(host, sip.getPort())) {
            connection.getOutputStream().write("\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            Wait.until("the station is linked", () -> gateway.isLinked("ridge"));
            Client ana = mcptt.client("sip:ana@mc.example");
            assertThat(ana.call("sip:fire@lmr.example").status()).isEqualTo(200);
            station.talk(
                    new TalkgroupId(1),
                    new RadioId(7),
                    false,
                    Sounds.unbroken(0.5).samples());
            ana.awaitOver();

            Wait.until("each kind has been seen", () -> marks(sip, control).size() >= 5);
            assertThat(marks(sip, control))
                    .containsExactlyInAnyOrder("speech 34", "channel 34", "floor 26", "sip 24", "tcp 24");
        } finally {
            capture.destroy();
        }
    }

    private Path file(InetSocketAddress sip, McpttSystem mcptt, FarEnd station) throws IOException {
        return Files.writeString(folder.resolve("crosspatch.yaml"), """
                gateway: {domain: lmr.example}
                sip: {listen: ['udp://%1$s', 'tcp://%1$s']}
                media: {ports: %2$d-%3$d}
                dscp: {voice: 34, floor: 26, sip: 24}
                systems: [{name: county, %4$s}]
                channels: [%5$s]
                groups:
                  - {id: 'sip:fire@lmr.example', talkgroups: [{channel: ridge, id: 1}], members: [{id: 'sip:ana@mc.example', affiliated: true}]}
                """.formatted(
                        Loopback.spell(sip),
                        FIRST_MEDIA_PORT,
                        FIRST_MEDIA_PORT + 20,
                        String.join(", ", mcptt.settings()),
                        station.channel().yaml("ridge")));
    }

    private Process capture(String host) throws IOException {
        Process tshark = new ProcessBuilder(
                        "tshark",
                        "-nl",
                        "-i",
                        "lo",
                        "-a",
                        "duration:180",
                        "-f",
                        "src host " + host + " and (udp or tcp[tcpflags] & tcp-push != 0)",
                        "-T",
                        "fields",
                        "-e",
                        "ip.dsfield.dscp",
                        "-e",
                        "udp.srcport",
                        "-e",
                        "udp.payload")
                .redirectOutput(folder.resolve("packets").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        Wait.until("tshark captures", () -> read("log").contains("Capture started") || !tshark.isAlive());
        assertThat(tshark.isAlive()).as(read("log")).isTrue();
        return tshark;
    }

    private Set<String> marks(InetSocketAddress sip, InetSocketAddress control) {
        String packets = read("packets");
        return packets.substring(0, packets.lastIndexOf('\n') + 1)
                .lines()
                .map(line -> line.split("\t", -1))
                // A keep-alive is empty, so it does not show which port it is from.
                .filter(field -> field[1].isEmpty() || !field[2].isEmpty())
                .map(field -> kind(field[1], field[2], sip, control) + " " + field[0])
                .collect(Collectors.toSet());
    }

    private static String kind(String port, String payload, InetSocketAddress sip, InetSocketAddress control) {
        if (port.isEmpty()) {
            return "tcp";
        }
        if (Integer.parseInt(port) == sip.getPort()) {
            return "sip";
        }
        if (Integer.parseInt(port) == control.getPort()) {
            return "channel";
        }
        // Floor messages are RTCP APP packets, of type 204.
        return payload.startsWith("cc", 2) ? "floor" : "speech";
    }

    private String read(String name) {
        try {
            return Files.readString(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
