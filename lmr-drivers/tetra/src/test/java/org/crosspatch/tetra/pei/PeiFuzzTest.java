package org.crosspatch.tetra.pei;

import java.util.List;
import java.util.stream.Stream;
import org.crosspatch.testing.fuzz.ChannelFuzzTarget;
import org.crosspatch.testing.fuzz.Packets;
import org.crosspatch.tetra.Captures;

/** What a linked radio says on its serial port, while its loudspeaker plays. */
class PeiFuzzTest extends ChannelFuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        Stream<String> rarer = Stream.of(
                "+CTXI: 1,3,0,0,0,1002",
                "+CTXW: 1",
                "+CTOCP: 2",
                "+CTSDSR: 13,1001,0,2001,0,16",
                "0000",
                "+CMGS: 0,5",
                "+CREG: 3");
        return List.of(seed(
                0,
                Stream.concat(Captures.lines("pei-radio-lines.txt", "<").stream(), rarer)
                        .map(line -> Packets.tagged(0, utf8(line + "\r\n").get(0)))));
    }

    @Override
    protected Link open(int settings) {
        Rig rig = Rig.linked();
        return new Link(rig.host, rig.channel, (bytes, port) -> {
            rig.port.received(bytes);
            rig.radioPlays(8000);
        });
    }
}
