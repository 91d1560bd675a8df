package org.crosspatch.p25.issi;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import java.util.List;
import org.crosspatch.p25.Calls;
import org.crosspatch.testing.Pcap;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.driver.FakeSocket;
import org.crosspatch.testing.p25.IssiCapture;

/** A peer's end of one leg's RTP. It spells packets out in hex, apart from the driver's own layout code. */
record PeerRtp(FakeChannelHost host, FakeSocket socket, InetSocketAddress peer) {
    static final String RTP = "806400000000000000000002";
    static final String UNIT_C5 = "abcde002 0000c5 04";

    void raw(String payload) {
        socket.deliver(RTP + payload, peer);
    }

    void signal(PacketType type, int spurt) {
        raw("81 81000004 %02x 04 %02x 00".formatted(type.code(), 2 * spurt));
    }

    void announce(PacketType type, int spurt) {
        announce(type, spurt, 0x04, UNIT_C5);
    }

    void announce(PacketType type, int spurt, int options, String controlWord) {
        raw("02 81000004 8b000008 %02x %02x %02x 00 %s".formatted(type.code(), options, 2 * spurt, controlWord));
    }

    void voice(int spurt, int from, int to) {
        voice(2 * spurt, 0x04, UNIT_C5, from, to);
    }

    /** Frames of the first LDU, 20 ms apart. The sequence byte holds the spurt's number and the losing-audio bit. */
    void voice(int sequenceByte, int options, String controlWord, int from, int to) {
        for (int i = from; i < to; i++) {
            raw("83 81000004 8b000008 8000000e 02 %02x %02x 00 %s %02x %s 0000"
                    .formatted(options, sequenceByte, controlWord, 0xC2 + i, Calls.hex(Calls.speech(i))));
            host.advanceMillis(20);
        }
    }

    /** What the driver has sent since the last call, each packet as its type and its spurt's number. */
    List<String> sent() {
        return socket.take().stream().map(packet -> describe(packet.bytes())).toList();
    }

    /** Delivers the packets of one type that an RFSS of a capture sent to another. */
    void replay(String file, String from, String to, PacketType type) {
        List<byte[]> packets = new IssiCapture(file)
                .sent(from, to).stream()
                        .map(Pcap.Datagram::payload)
                        .filter(packet ->
                                IssiCapture.isRtp(packet) && describe(packet).startsWith(type + " "))
                        .toList();
        assertThat(packets).isNotEmpty().allSatisfy(packet -> socket.deliver(packet, peer));
    }

    private static String describe(byte[] packet) {
        int body = 13 + 4 * (packet[12] & 0x3F);
        return PacketType.values()[packet[body] & 0x7F] + " " + ((packet[body + 2] & 0xFF) >> 1)
                + (packet[body] < 0 ? " muted" : "");
    }
}
