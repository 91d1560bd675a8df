package org.crosspatch.media.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import org.crosspatch.testing.Pcap;
import org.crosspatch.testing.Tshark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaptureIsReadableTest {
    @Test
    void tsharkFindsBothIpVersionsWithGoodChecksums(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("capture.pcap");
        ByteBuffer payload = ByteBuffer.wrap(new byte[] {9, 1, 2, (byte) 0xF3}).position(1);
        try (PcapWriter capture = PcapWriter.create(file)) {
            capture.packet(
                    new InetSocketAddress("127.0.0.1", 40000), new InetSocketAddress("127.0.0.2", 40002), payload);
            capture.packet(new InetSocketAddress("::1", 40004), new InetSocketAddress("::1", 40006), payload);
        }
        assertThat(Tshark.of(file)
                        .with("-o", "udp.check_checksum:TRUE", "-o", "ip.check_checksum:TRUE")
                        .fields(
                                "udp",
                                "ip.dst",
                                "ip.checksum.status",
                                "ipv6.dst",
                                "udp.dstport",
                                "udp.checksum.status",
                                "udp.payload"))
                .containsExactly(
                        List.of("127.0.0.2", "1", "", "40002", "1", "0102f3"),
                        List.of("", "", "::1", "40006", "1", "0102f3"));
        assertThat(Pcap.read(file))
                .hasSize(2)
                .allMatch(datagram -> datagram.buffer().equals(payload));
    }
}
