package org.crosspatch.analog.console;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

/** The {@code sip-console} driver. */
public final class SipConsoleDriver implements Driver {
    private static final int MAX_TALKGROUPS = 128;

    @Override
    public String name() {
        return "sip-console";
    }

    @Override
    public String summary() {
        return "An IP console or bridge that keeps a SIP call up for each talkgroup, with G.711 or TETRA speech.";
    }

    @Override
    public List<Setting<?>> settings() {
        return ConsoleSettings.ALL;
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return new TalkgroupRange(1, ConsoleSettings.MAX_TALKGROUP, MAX_TALKGROUPS);
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        return Optional.of(AnalogSettings.capabilities(settings));
    }

    @Override
    public List<Mistake> check(Settings settings) {
        InetSocketAddress listen = settings.get(ConsoleSettings.LISTEN);
        InetSocketAddress peer = settings.get(ConsoleSettings.PEER);
        List<Mistake> mistakes = new ArrayList<>(PeerLink.check(listen, peer));
        if (listen.getAddress().isMulticastAddress() || peer.getAddress().isMulticastAddress()) {
            mistakes.add(new Mistake(
                    ConsoleSettings.PEER.key(),
                    "A SIP call cannot use a multicast group.",
                    "Write each end's own address, or use the rtp driver."));
        }
        mistakes.addAll(checkResources(settings));
        if (settings.get(ConsoleSettings.CODEC) == SdpFormat.TETRA) {
            ConsoleSettings.ANALOG.after().stream()
                    .filter(key -> !key.equals(AnalogSettings.STUCK_AFTER)
                            && !settings.find(key).equals(Settings.of(Map.of()).find(key)))
                    .forEach(key -> mistakes.add(new Mistake(
                            key.key(),
                            "This works on G.711 audio only; TETRA speech passes through untouched.",
                            "Remove the key, or set 'codec' to pcmu or pcma.")));
        }
        return mistakes;
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) throws IOException {
        return new ConsoleChannel(settings, host);
    }

    private static List<Mistake> checkResources(Settings settings) {
        List<Mistake> mistakes = new ArrayList<>();
        Set<String> names = new HashSet<>();
        String key = ConsoleSettings.RESOURCES.key();
        settings.table(ConsoleSettings.RESOURCES).forEach((number, name) -> {
            if (ConsoleSettings.talkgroup(number).isEmpty()) {
                mistakes.add(new Mistake(
                        key,
                        "'" + number + "' is not a talkgroup number.",
                        "Write the number first, then the name, like {1: fire}."));
            } else if (!names.add(name.toLowerCase(Locale.ROOT))) {
                mistakes.add(
                        new Mistake(key, "Two talkgroups are called '" + name + "'.", "Give each a name of its own."));
            }
        });
        return mistakes;
    }
}
