package org.crosspatch.p25.v24;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.P25Settings;
import org.crosspatch.toolkit.serial.SerialLine;
import org.crosspatch.toolkit.serial.SerialOptions;

/** The {@code p25-v24} driver. */
public final class V24Driver implements Driver {
    private static final int MAX_TALKGROUPS = 256;

    private final SerialLine.Opener serial;
    private final Tunnel.Opener tunnels;

    public V24Driver() {
        this(SerialLine::open, TcpTunnel::open);
    }

    V24Driver(SerialLine.Opener serial, Tunnel.Opener tunnels) {
        this.serial = serial;
        this.tunnels = tunnels;
    }

    @Override
    public String name() {
        return "p25-v24";
    }

    @Override
    public String summary() {
        return "A Motorola Quantar's V.24 port, through a DVM-V24 USB adapter or a Cisco serial tunnel.";
    }

    @Override
    public List<Setting<?>> settings() {
        return V24Settings.ALL;
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return new TalkgroupRange(1, P25Settings.MAX_GROUP, MAX_TALKGROUPS);
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        Set<Capability> carried = EnumSet.of(Capability.ALERT_FROM_RADIOS);
        carried.addAll(P25Settings.IN_EVERY_CALL);
        return Optional.of(carried);
    }

    @Override
    public List<Mistake> check(Settings settings) {
        boolean adapter = settings.find(V24Settings.SERIAL_PORT).isPresent();
        boolean tunnel = settings.find(V24Settings.STUN_LISTEN).isPresent();
        if (adapter == tunnel) {
            return List.of(new Mistake(
                    V24Settings.SERIAL_PORT.key(),
                    "The channel needs exactly one way to the station.",
                    "Write serial: {port: ...} for a USB adapter, or stun: {listen: ..., peer: ...} for a router."));
        }
        if (tunnel && settings.find(V24Settings.STUN_PEER).isEmpty()) {
            return List.of(new Mistake(
                    V24Settings.STUN_PEER.key(), "The router's address is missing.", "Add peer under stun."));
        }
        return List.of();
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) throws IOException {
        Optional<String> port = settings.find(V24Settings.SERIAL_PORT);
        return new V24Channel(
                settings,
                host,
                events -> port.isPresent()
                        ? new AdapterLink(
                                settings,
                                host,
                                events,
                                serial,
                                new SerialOptions(port.get(), settings.get(V24Settings.SERIAL_BAUD)))
                        : new StunLink(settings, host, events, tunnels));
    }
}
