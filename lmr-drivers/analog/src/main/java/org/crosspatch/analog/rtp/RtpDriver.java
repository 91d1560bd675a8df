package org.crosspatch.analog.rtp;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.analog.channel.AnalogSettings;
import org.crosspatch.analog.channel.PeerLink;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueTypes;

/** The {@code rtp} driver. */
public final class RtpDriver implements Driver {
    static final AnalogSettings KEYS = AnalogSettings.NETWORK;
    static final Setting<InetSocketAddress> LISTEN = Setting.required(
            "listen",
            ValueTypes.socketAddress(),
            "Where audio arrives: the gateway's address or a multicast group, and a UDP port.");
    static final Setting<InetSocketAddress> PEER = Setting.optional(
            "peer",
            ValueTypes.socketAddress(),
            "Where audio is sent: the other box or a multicast group; left out, the group in 'listen'.");
    static final Setting<InetAddress> INTERFACE = Setting.optional(
            "interface",
            ValueTypes.ipAddress(),
            "For multicast, the gateway's own address on the network that carries the group.");
    static final Setting<InetAddress> ACCEPT_FROM = Setting.list(
            "accept-from",
            ValueTypes.ipAddress(),
            "The only addresses whose audio is taken; left out, the peer's, or with multicast anybody's.");
    static final Setting<G711Law> CODEC = Setting.withDefault(
            "codec",
            ValueTypes.choice(G711Law.class),
            "pcmu",
            "The G.711 law to send: pcmu (mu-law) or pcma (A-law); both are received.");

    private static final int HIGHEST_PORT = 65_535;

    static InetSocketAddress peer(Settings settings) {
        return settings.find(PEER).orElse(settings.get(LISTEN));
    }

    static boolean isGroup(InetSocketAddress address) {
        return address.getAddress().isMulticastAddress();
    }

    @Override
    public String name() {
        return "rtp";
    }

    @Override
    public String summary() {
        return "An analog radio behind a radio-over-IP adapter that sends G.711 in plain or multicast RTP.";
    }

    @Override
    public List<Setting<?>> settings() {
        return KEYS.after(LISTEN, PEER, INTERFACE, ACCEPT_FROM, CODEC, RtpInput.END_AFTER, PeerLink.PEER_TIMEOUT);
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return TalkgroupRange.UNNUMBERED;
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        return Optional.of(AnalogSettings.capabilities(settings));
    }

    @Override
    public List<Mistake> check(Settings settings) {
        InetSocketAddress listen = settings.get(LISTEN);
        InetSocketAddress peer = peer(settings);
        if (!isGroup(listen) && settings.find(PEER).isEmpty()) {
            return List.of(new Mistake(
                    PEER.key(),
                    "There is nowhere to send audio.",
                    "Add 'peer', with the address and port on which the other box listens."));
        }
        List<Mistake> mistakes = new ArrayList<>(PeerLink.check(listen, peer));
        if (isGroup(listen) || isGroup(peer)) {
            checkMulticast(settings).ifPresent(mistakes::add);
        }
        if (settings.find(PeerLink.PEER_TIMEOUT).isPresent()
                && Math.max(listen.getPort(), peer.getPort()) == HIGHEST_PORT) {
            mistakes.add(new Mistake(
                    PeerLink.PEER_TIMEOUT.key(),
                    "Keep-alives use the next port up, and there is none after 65535.",
                    "Choose a lower port."));
        }
        return mistakes;
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) throws IOException {
        return new RtpLink(settings, host).open();
    }

    private static Optional<Mistake> checkMulticast(Settings settings) {
        if (!(settings.get(LISTEN).getAddress() instanceof Inet4Address)) {
            return Optional.of(
                    new Mistake(LISTEN.key(), "Multicast works over IPv4 only.", "Use a group such as 239.1.1.1."));
        }
        boolean usable = settings.find(INTERFACE)
                .filter(own -> own instanceof Inet4Address && !own.isAnyLocalAddress() && !own.isMulticastAddress())
                .isPresent();
        return usable
                ? Optional.empty()
                : Optional.of(new Mistake(
                        INTERFACE.key(),
                        "Multicast needs to know which network to use.",
                        "Set 'interface' to the gateway's own IPv4 address on the network that carries the group."));
    }
}
