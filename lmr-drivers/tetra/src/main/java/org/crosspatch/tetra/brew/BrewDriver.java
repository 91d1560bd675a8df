package org.crosspatch.tetra.brew;

import java.io.IOException;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.crosspatch.tetra.Tetra;
import org.crosspatch.tetra.brew.link.BrewClient;
import org.crosspatch.tetra.brew.link.BrewLink;
import org.crosspatch.tetra.brew.link.BrewServer;
import org.crosspatch.tetra.brew.link.Credentials;
import org.crosspatch.tetra.brew.link.LinkThread;

/** The {@code tetra-brew} driver. */
public final class BrewDriver implements Driver {
    private static final int MAX_TALKGROUPS = 256;

    @Override
    public String name() {
        return "tetra-brew";
    }

    @Override
    public String summary() {
        return "Open-source TETRA base stations, or a core that links them, over the Brew protocol.";
    }

    @Override
    public List<Setting<?>> settings() {
        return BrewSettings.ALL;
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return new TalkgroupRange(1, Tetra.MAX_SSI, MAX_TALKGROUPS);
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        Set<Capability> carried = EnumSet.copyOf(Tetra.ON_EVERY_LINK);
        if (settings.get(BrewSettings.SEND_TALKER_ID)) {
            carried.add(Capability.TALKER_TO_RADIOS);
        }
        return Optional.of(carried);
    }

    @Override
    public List<Mistake> check(Settings settings) {
        boolean server = settings.get(BrewSettings.ROLE) == BrewSettings.Role.SERVER;
        if (server && settings.find(BrewSettings.CORE).isPresent()) {
            return List.of(new Mistake(
                    BrewSettings.CORE.key(), "A server does not join a core.", "Add role: client, or leave out core."));
        }
        if (!server && settings.find(BrewSettings.LISTEN).isPresent()) {
            return List.of(new Mistake(
                    BrewSettings.LISTEN.key(),
                    "A client takes no base stations.",
                    "Leave out listen, or write role: server."));
        }
        Map<Setting<?>, String> needed = new LinkedHashMap<>();
        if (server) {
            needed.put(
                    BrewSettings.LISTEN,
                    "Add the address and port that base stations connect to, like 192.0.2.10:8080.");
        } else {
            needed.put(BrewSettings.CORE, "Add the core's address, like https://core.example/brew/.");
            needed.put(BrewSettings.ISSI, "Add the ISSI that the core's operator gave the gateway.");
        }
        if (server
                || settings.find(BrewSettings.USER)
                        .or(() -> settings.find(BrewSettings.PASSWORD))
                        .isPresent()) {
            String remedy = "Add both user and password, the same as on the " + (server ? "base stations." : "core.");
            needed.put(BrewSettings.USER, remedy);
            needed.put(BrewSettings.PASSWORD, remedy);
        }
        return needed.entrySet().stream()
                .filter(need -> settings.find(need.getKey()).isEmpty())
                .map(need -> new Mistake(
                        need.getKey().key(),
                        "The channel has no " + need.getKey().key() + ".",
                        need.getValue()))
                .toList();
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) throws IOException {
        return new BrewChannel(settings, host, link(settings, host));
    }

    /** Opens the server or the client that the settings ask for. */
    public static BrewLink.Opener link(Settings settings, ChannelHost host) {
        Optional<Credentials> login = BrewSettings.login(settings);
        return events -> {
            LinkThread thread = new LinkThread(host.name(), host.loop(), events, settings.get(BrewSettings.HEARTBEAT));
            return switch (settings.get(BrewSettings.ROLE)) {
                case SERVER -> BrewServer.open(settings.get(BrewSettings.LISTEN), login.orElseThrow(), thread);
                case CLIENT ->
                    BrewClient.open(
                            settings.get(BrewSettings.CORE),
                            login.orElse(null),
                            settings.get(BrewSettings.RECONNECT_INTERVAL),
                            thread);
            };
        };
    }
}
