package org.crosspatch.simulator.p25;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.dfsi.Block;
import org.crosspatch.p25.dfsi.DfsiDriver;
import org.crosspatch.p25.dfsi.VoicePayload;
import org.crosspatch.p25.voice.RtpSender;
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
        for (Block block : RtpSender.payloadOf(datagram, PAYLOAD_TYPE)
                .flatMap(VoicePayload::parse)
                .orElse(List.of())) {
            if (block instanceof Block.End) {
                host.setKeyed(false);
            } else if (block instanceof Block.Start || block instanceof Block.Voice || block instanceof Block.Analog) {
                host.setKeyed(true);
            }
        }
    }
}
