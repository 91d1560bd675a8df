package org.crosspatch.simulator.analog;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.crosspatch.analog.rtp.RtpDriver;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.Loopback;

/** An analog radio behind a radio-over-IP adapter that speaks plain RTP. Its one talkgroup is {@link TalkgroupId#NONE}. */
public final class RoipAdapter extends ChannelFarEnd {
    private RoipAdapter(LinkSettings ends) {
        super("radio-over-IP adapter", new ChannelSettings("rtp", ends.gateway()), List.of(TalkgroupId.NONE), host -> {
            host.cable().tap(new PacketKeying(host));
            return new RtpDriver().open(ends.far(), host);
        });
    }

    public static RoipAdapter start() {
        return start(Map.of());
    }

    /** With more keys at both ends, such as {@code codec: pcma}. */
    public static RoipAdapter start(Map<String, String> keys) {
        return new RoipAdapter(LinkSettings.facing(freePair(), freePair())
                .withBoth(PacketKeying.PATIENCE)
                .withBoth(keys));
    }

    /** On the loopback interface, with a port of the group for each direction, as both ends share one machine. */
    public static RoipAdapter startMulticast() {
        InetAddress group = IpLiteral.parse("239.255.0.1").orElseThrow();
        return new RoipAdapter(LinkSettings.facing(
                        new InetSocketAddress(group, freePair().getPort()),
                        new InetSocketAddress(group, freePair().getPort()))
                .withBoth(PacketKeying.PATIENCE)
                .withBoth(Map.of("interface", "127.0.0.1")));
    }

    /** An address whose next port is free too, for RTCP. */
    private static InetSocketAddress freePair() {
        InetSocketAddress first = Loopback.freeAddress();
        return Loopback.freeAddress().getPort() == first.getPort() + 1 ? first : freePair();
    }
}
