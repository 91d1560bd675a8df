package org.crosspatch.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.crosspatch.simulator.ServiceProcess;
import org.crosspatch.simulator.mcptt.SpeechProfile;
import org.crosspatch.testing.Pcap;
import org.crosspatch.testing.Shared;
import org.crosspatch.testing.Stoi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecureDemoTest {
    private static final int PAYLOAD_TYPE = SpeechProfile.AMR_WB.format().payloadType();

    @TempDir
    Path folder;

    @Test
    void itMakesTheSameCallWithNothingReadableOnTheMcpttSide() throws Exception {
        Path speech = Shared.data("speech/f3.wav");
        Path out = folder.resolve("out");
        Path output = folder.resolve("output");
        Process demo = new ProcessBuilder(ServiceProcess.java(
                        List.of(),
                        ServiceProcess.MAIN,
                        "demo",
                        "--secure",
                        "--once",
                        "--speech=" + speech,
                        "--out=" + out))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(demo.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            demo.destroyForcibly();
        }

        assertThat(Files.readString(output)).contains("merges", "splits", "Every step worked");
        for (String heard : List.of("heard-on-radio.wav", "heard-on-mcptt.wav")) {
            assertThat(Stoi.of(speech, out.resolve(heard)).levelDb()).isBetween(-3.0, 3.0);
        }
        List<byte[]> packets = Pcap.read(out.resolve("call.pcap")).stream()
                .map(Pcap.Datagram::payload)
                .filter(packet -> packet.length > 13)
                .toList();
        assertThat(packets).as("TLS records").anyMatch(packet -> packet[0] == 23 && packet[1] == 3 && packet[2] == 3);
        assertThat(packets).noneMatch(packet -> new String(packet, StandardCharsets.ISO_8859_1).contains("SIP/2.0"));
        List<byte[]> floor = packets.stream()
                .filter(packet -> (packet[0] & 0xE0) == 0x80 && packet[1] == (byte) 204)
                .toList();
        assertThat(floor)
                .hasSizeGreaterThan(10)
                .noneMatch(packet -> new String(packet, StandardCharsets.ISO_8859_1).matches("(?s).*(MCPT|sip:).*"));
        // In clear, the first two octets of these payloads take only a few values.
        assertThat(packets.stream()
                        .filter(packet -> packet[0] == (byte) 0x80 && (packet[1] & 0x7F) == PAYLOAD_TYPE)
                        .map(packet -> ByteBuffer.wrap(packet).getShort(12))
                        .distinct())
                .hasSizeGreaterThan(500);
    }
}
