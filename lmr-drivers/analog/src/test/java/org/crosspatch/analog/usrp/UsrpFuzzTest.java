package org.crosspatch.analog.usrp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.crosspatch.analog.Sounds;
import org.crosspatch.analog.mdc.MdcBurst;
import org.crosspatch.analog.mdc.MdcPacket;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.testing.driver.FakeChannelHost;
import org.crosspatch.testing.fuzz.ChannelFuzzTarget;
import org.crosspatch.testing.fuzz.Packets;
import org.crosspatch.toolkit.usrp.UsrpPacket;

/** USRP packets, and the MDC-1200 bursts in their sound. */
class UsrpFuzzTest extends ChannelFuzzTarget {
    private static final int FRAME = 160;

    @Override
    protected List<byte[]> seeds() {
        short[] sound = Sounds.join(MdcBurst.sound(MdcPacket.emergency(0x1234)), Sounds.noise(-15, 100, 1));
        List<UsrpPacket> packets =
                new ArrayList<>(List.of(new UsrpPacket.TalkerId(7, 1, "Engine 7"), new UsrpPacket.Other()));
        for (int at = 0; at < sound.length; at += FRAME) {
            packets.add(new UsrpPacket.Voice(Arrays.copyOfRange(sound, at, at + FRAME), true));
        }
        packets.add(new UsrpPacket.Keying(false));
        return List.of(seed(
                0,
                packets.stream().map(packet -> Packets.tagged(0, packet.write(0).array()))));
    }

    @Override
    protected Link open(int settings) throws IOException {
        FakeChannelHost host = new FakeChannelHost(0);
        Map<String, String> keys =
                Map.of("listen", "127.0.0.1:5000", "peer", "127.0.0.1:6000", "mdc", settings % 2 == 0 ? "both" : "off");
        RadioChannel channel = new UsrpDriver().open(Settings.of(keys), host);
        return new Link(
                host,
                channel,
                (packet, port) -> host.sockets().get(0).deliver(packet, new InetSocketAddress("127.0.0.1", 6000)));
    }
}
