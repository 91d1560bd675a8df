package org.crosspatch.tetra.brew;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.crosspatch.testing.fuzz.ChannelFuzzTarget;
import org.crosspatch.testing.fuzz.Packets;
import org.crosspatch.tetra.brew.message.BrewFormat;
import org.crosspatch.tetra.brew.message.BrewMessage;

/** Messages from two stations, or from a core. */
class BrewFuzzTest extends ChannelFuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        List<BrewMessage.Sendable> messages = List.of(
                new BrewMessage.Subscriber(
                        BrewMessage.Subscriber.Action.AFFILIATE, 1001, Instant.EPOCH, List.of(Rig.FIRE.number())),
                Rig.start(Rig.FIRST, 1001, 0),
                Rig.voice(Rig.FIRST, 1),
                new BrewMessage.GroupIdle(Rig.FIRST, 0),
                new BrewMessage.ShortTransfer(Rig.SECOND, 1001, 9000),
                new BrewMessage.Sds(Rig.SECOND, 16, "0000"),
                new BrewMessage.SdsReport(Rig.SECOND, 0));
        return IntStream.range(0, 2)
                .mapToObj(role ->
                        seed(role, messages.stream().map(message -> Packets.tagged(0, BrewFormat.write(message)))))
                .toList();
    }

    @Override
    protected Link open(int settings) {
        boolean server = settings % 2 == 0;
        Rig rig = new Rig("role", server ? "server" : "client");
        List<Rig.Far> ends = server ? List.of(rig.connect(), rig.station(1002)) : List.of(rig.connect());
        return new Link(
                rig.host,
                rig.channel,
                (message, port) -> ends.get(port % ends.size()).says(message));
    }
}
