package org.crosspatch.simulator.p25;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.dfsi.BlockListener;
import org.crosspatch.p25.dfsi.DfsiDriver;
import org.crosspatch.p25.dfsi.VoicePayload;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.FarEndHost;
import org.crosspatch.simulator.radio.Loopback;

/** Either end of a DFSI link: the driver's own protocol code in the role that the gateway does not play. */
abstract class DfsiFarEnd extends ChannelFarEnd {
    private static final int PAYLOAD_TYPE = 100;

    DfsiFarEnd(String name, String ownRole, String gatewayRole, boolean analog) {
        this(name, ownRole, gatewayRole, analog, Loopback.freeAddress(), Loopback.freeAddress());
    }

    DfsiFarEnd(
            String name,
            String ownRole,
            String gatewayRole,
            boolean analog,
            InetSocketAddress own,
            InetSocketAddress gateway) {
        super(
                name,
                new ChannelSettings("p25-dfsi", settings(gatewayRole, gateway, own, analog)),
                analog ? List.of(TalkgroupId.NONE) : List.of(),
                host -> {
                    host.cable().tap((local, datagram) -> watchKeying(host, datagram));
                    return new DfsiDriver().open(settings(ownRole, own, gateway, analog), host);
                });
    }

    /** The timers notice a pulled cable soon, yet ride out a stall on a busy machine. */
    private static Settings settings(String role, InetSocketAddress listen, InetSocketAddress peer, boolean analog) {
        return Settings.of(Map.of(
                "role",
                role,
                "listen",
                Loopback.spell(listen),
                "peer",
                Loopback.spell(peer),
                "mode",
                analog ? "analog" : "digital",
                "heartbeat",
                "1s",
                "missed-heartbeats",
                "4",
                "reconnect-interval",
                "200ms",
                "receive-timeout",
                "3s"));
    }

    private static void watchKeying(FarEndHost host, ByteBuffer datagram) {
        new VoicePayload(PAYLOAD_TYPE).read(datagram, new BlockListener() {
            @Override
            public void start() {
                host.setKeyed(true);
            }

            @Override
            public void voice(VoiceFrame frame) {
                host.setKeyed(true);
            }

            @Override
            public void analog(byte[] samples) {
                host.setKeyed(true);
            }

            @Override
            public void end() {
                host.setKeyed(false);
            }
        });
    }
}
