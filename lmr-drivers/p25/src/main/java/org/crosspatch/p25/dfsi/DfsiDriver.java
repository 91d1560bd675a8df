package org.crosspatch.p25.dfsi;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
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

/** The {@code p25-dfsi} driver. */
public final class DfsiDriver implements Driver {
    private static final int MAX_TALKGROUPS = 256;

    @Override
    public String name() {
        return "p25-dfsi";
    }

    @Override
    public String summary() {
        return "A conventional P25 base station or dispatch console, over the Digital Fixed Station Interface.";
    }

    @Override
    public List<Setting<?>> settings() {
        return DfsiSettings.ALL;
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return settings.get(DfsiSettings.MODE) == DfsiSettings.Mode.ANALOG
                ? TalkgroupRange.UNNUMBERED
                : new TalkgroupRange(1, P25Settings.MAX_GROUP, MAX_TALKGROUPS);
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        return Optional.of(
                settings.get(DfsiSettings.MODE) == DfsiSettings.Mode.ANALOG ? Set.of() : P25Settings.IN_EVERY_CALL);
    }

    @Override
    public List<Mistake> check(Settings settings) {
        List<Mistake> mistakes = new ArrayList<>();
        InetSocketAddress listen = settings.get(DfsiSettings.LISTEN);
        InetSocketAddress peer = settings.get(DfsiSettings.PEER);
        if (peer.getAddress().isAnyLocalAddress()
                || (peer.equals(listen) && settings.get(DfsiSettings.ROLE) == DfsiSettings.Role.HOST)) {
            mistakes.add(new Mistake(
                    DfsiSettings.PEER.key(),
                    "This is the gateway itself.",
                    "Write the address of the base station or console."));
        }
        if (settings.find(DfsiSettings.VOICE_PORT).equals(Optional.of(listen.getPort()))) {
            mistakes.add(new Mistake(
                    DfsiSettings.VOICE_PORT.key(),
                    "Voice and control cannot share a port.",
                    "Choose another port, or leave the key out."));
        }
        if (settings.find(DfsiSettings.TRANSMIT_CHANNEL).isPresent()
                && settings.find(DfsiSettings.RECEIVE_CHANNEL).isEmpty()) {
            mistakes.add(new Mistake(
                    DfsiSettings.TRANSMIT_CHANNEL.key(),
                    "A station's two channels are selected together.",
                    "Add receive-channel."));
        }
        return mistakes;
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) throws IOException {
        return new DfsiChannel(settings, host);
    }
}
