package org.crosspatch.p25.dfsi;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.p25.Trace;
import org.crosspatch.testing.fuzz.ChannelFuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** Control messages on port 0 and voice on the others, with the P25 words that the voice carries. */
class DfsiFuzzTest extends ChannelFuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        Stream<byte[]> analog = Stream.of("4189293000", "4100" + "a5".repeat(160), "418c0307", "418a")
                .map(hex -> Packets.tagged(1, HexFormat.of().parseHex(Rig.RTP + hex)));
        return List.of(
                seed(0, recorded("dfsi-dvmhost-as-station.txt")),
                seed(1, recorded("dfsi-dvmhost-as-host.txt")),
                seed(2, analog));
    }

    @Override
    protected Link open(int settings) {
        String[] keys = (settings & 2) == 0 ? new String[0] : new String[] {"mode", "analog"};
        Rig rig = (settings & 1) == 0 ? Rig.connectedHost(keys) : Rig.connectedStation(keys);
        return new Link(rig.host, rig.channel, (packet, port) -> {
            if (port == 0) {
                rig.control.deliver(packet, Rig.PEER_CONTROL);
            } else {
                rig.voice.deliver(packet, Rig.PEER_VOICE);
            }
        });
    }

    private static Stream<byte[]> recorded(String trace) {
        return Trace.read(trace).stream()
                .filter(Trace.Line::independent)
                .limit(45)
                .map(line -> Packets.tagged(
                        line.flow().equals("ctl") ? 0 : 1, HexFormat.of().parseHex(line.hex())));
    }
}
