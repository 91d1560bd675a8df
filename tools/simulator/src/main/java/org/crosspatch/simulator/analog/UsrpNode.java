package org.crosspatch.simulator.analog;

import java.util.List;
import java.util.Map;
import org.crosspatch.analog.usrp.UsrpDriver;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.FarEndHost;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.toolkit.usrp.UsrpPacket;

/** An analog repeater behind a USRP link. Its one talkgroup is {@link TalkgroupId#NONE}. */
public final class UsrpNode extends ChannelFarEnd {
    private UsrpNode(LinkSettings ends) {
        super("USRP node", new ChannelSettings("usrp", ends.gateway()), List.of(TalkgroupId.NONE), host -> {
            host.cable()
                    .tap((local, datagram) ->
                            UsrpPacket.parse(datagram).ifPresent(packet -> watchKeying(host, packet)));
            return new UsrpDriver().open(ends.far(), host);
        });
    }

    public static UsrpNode start() {
        return start(Map.of());
    }

    /** With more keys at both ends, such as {@code mdc: both}. */
    public static UsrpNode start(Map<String, String> keys) {
        return new UsrpNode(LinkSettings.facing(Loopback.freeAddress(), Loopback.freeAddress())
                .withBoth(keys));
    }

    private static void watchKeying(FarEndHost host, UsrpPacket packet) {
        if (packet instanceof UsrpPacket.Voice voice) {
            host.setKeyed(voice.keyed());
        } else if (packet instanceof UsrpPacket.Keying keying) {
            host.setKeyed(keying.keyed());
        }
    }
}
