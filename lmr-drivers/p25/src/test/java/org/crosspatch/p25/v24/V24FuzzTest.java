package org.crosspatch.p25.v24;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.Calls;
import org.crosspatch.p25.word.Tsbk;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.fuzz.ChannelFuzzTarget;
import org.crosspatch.testing.fuzz.Packets;

/** The adapter's serial stream, or a router's STUN stream with HDLC in it. Bytes for port 1 are framed first. */
class V24FuzzTest extends ChannelFuzzTarget {
    private static final HexFormat HEX = HexFormat.of();
    private static final int MAX_FRAMED = 250;

    @Override
    protected List<byte[]> seeds() {
        List<String> frames = AdapterRig.dvmhostFrames().subList(0, 30);
        String alarm = "a102020c0000000000"
                + HEX.formatHex(Tsbk.emergencyAlarm(Calls.GROUP, 7).bytes());
        Stream<String> records = Stream.concat(
                frames.stream().filter(frame -> frame.matches("fe..3100.*")).map(frame -> frame.substring(8)),
                Stream.of(AdapterRig.END, alarm));
        Stream<String> hdlc = Stream.concat(
                Stream.of("fd3f", "fd73", "fdbf0103c200000000ff", "fd11"), records.map(record -> "0703" + record));
        return List.of(
                seed(0, frames.stream().map(frame -> Packets.tagged(0, HEX.parseHex(frame)))),
                seed(1, hdlc.map(frame -> Packets.tagged(1, HEX.parseHex(frame)))));
    }

    @Override
    protected Link open(int settings) throws IOException {
        if ((settings & 1) == 0) {
            AdapterRig rig = new AdapterRig();
            return new Link(
                    rig.host,
                    rig.channel,
                    (bytes, port) -> rig.port.received(
                            port == 1 && bytes.length < MAX_FRAMED ? AdapterFrames.data(bytes) : bytes));
        }
        FakeChannelHost host = new FakeChannelHost(Calls.GROUP);
        Router router = new Router();
        Map<String, String> keys = Map.of(
                "stun.listen",
                "127.0.0.1",
                "stun.peer",
                "127.0.0.1",
                "stun.acts-as",
                (settings & 2) == 0 ? "repeater" : "console");
        RadioChannel channel = new V24Driver(null, (local, peer, owner, listener) -> router.connect(listener))
                .open(Settings.of(keys), host);
        router.listener.connected();
        StunFrames stun = new StunFrames(1, frame -> {});
        return new Link(host, channel, (bytes, port) -> router.listener.received(port == 1 ? stun.wrap(bytes) : bytes));
    }

    private static final class Router implements Tunnel {
        Listener listener;

        Tunnel connect(Listener listening) {
            listener = listening;
            return this;
        }

        @Override
        public boolean write(byte[] bytes) {
            return true;
        }

        @Override
        public void disconnect() {}

        @Override
        public void close() {}
    }
}
