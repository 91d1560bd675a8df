package org.crosspatch.analog.rtp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.fuzz.ChannelFuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** G.711 in RTP on port 0, and RTCP on port 1. */
class RtpAudioFuzzTest extends ChannelFuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        Stream<byte[]> speech = IntStream.of(0, 2, 1, 3, 5, 6).mapToObj(sequence -> {
            ByteBuffer packet = ByteBuffer.allocate(RtpHeader.BYTES + 160);
            new RtpHeader().set(false, 0, sequence, 160 * sequence, 1).write(packet);
            return Packets.tagged(0, packet.array());
        });
        return List.of(seed(
                0, Stream.concat(Stream.of(Packets.tagged(1, HexFormat.of().parseHex("80c9000100000001"))), speech)));
    }

    @Override
    protected Link open(int settings) throws IOException {
        FakeChannelHost host = new FakeChannelHost(0);
        RadioChannel channel = new RtpDriver()
                .open(
                        Settings.of(
                                Map.of("listen", "127.0.0.1:5000", "peer", "127.0.0.1:6000", "peer-timeout", "30s")),
                        host);
        return new Link(
                host,
                channel,
                (packet, port) ->
                        host.sockets().get(port % 2).deliver(packet, new InetSocketAddress("127.0.0.1", 6000)));
    }
}
