package org.crosspatch.simulator.tetra;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.simulator.Wait;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.tetra.brew.BrewChannel;
import org.crosspatch.tetra.brew.BrewDriver;

/** Either end of a Brew link: the driver's own protocol code in the role that the gateway does not play. */
public abstract class BrewFarEnd extends ChannelFarEnd {
    private final MonitoredBrewLink wire;

    BrewFarEnd(String name, boolean gatewayServes, List<TalkgroupId> talkgroups) {
        this(name, gatewayServes, talkgroups, Loopback.spell(Loopback.freeAddress()), new MonitoredBrewLink());
    }

    private BrewFarEnd(
            String name, boolean gatewayServes, List<TalkgroupId> talkgroups, String address, MonitoredBrewLink wire) {
        super(name, new ChannelSettings("tetra-brew", Settings.of(keys(gatewayServes, address))), talkgroups, host -> {
            Map<String, String> keys = keys(!gatewayServes, address);
            keys.putAll(Map.of("issi", "1000000", "tx-delay", "0", "tx-tail", "0"));
            Settings own = Settings.of(keys);
            return new BrewChannel(own, host, events -> wire.open(host, BrewDriver.link(own, host), events));
        });
        this.wire = wire;
    }

    /** Refuses or cuts the over that the gateway is sending, as a core does for a more urgent talker. */
    public void cutOver() {
        onLoop(wire::cutOver);
    }

    @Override
    public void dropLink() {
        onLoop(wire::unplug);
    }

    @Override
    public void restoreLink() {
        Wait.until("the Brew port is free again", Duration.ofSeconds(20), () -> {
            onLoop(wire::tryToPlugIn);
            return wire.isPluggedIn();
        });
    }

    @Override
    protected void sendRaw(byte[] bytes) {
        wire.sendRaw(bytes);
    }

    /** The time-out rides out a stall on a busy machine. */
    private static Map<String, String> keys(boolean server, String address) {
        Map<String, String> keys =
                new HashMap<>(Map.of("user", "100000100", "password", "simulated", "receive-timeout", "3s"));
        keys.putAll(
                server
                        ? Map.of("role", "server", "listen", address)
                        : Map.of(
                                "role",
                                "client",
                                "core",
                                "http://" + address,
                                "issi",
                                "9000001",
                                "reconnect-interval",
                                "200ms"));
        return keys;
    }
}
