package org.crosspatch.p25.issi;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.P25Settings;

/** The {@code p25-issi} driver. */
public final class IssiDriver implements Driver {
    private static final int MAX_TALKGROUPS = 1000;

    private final SipPort.Opener sip;

    public IssiDriver() {
        this(SipPort::open);
    }

    /** A driver whose SIP passes through something other than a plain socket. */
    public IssiDriver(SipPort.Opener sip) {
        this.sip = sip;
    }

    @Override
    public String name() {
        return "p25-issi";
    }

    @Override
    public String summary() {
        return "Trunked P25 systems and their consoles, over ISSI or CSSI, with the gateway as one more RFSS.";
    }

    @Override
    public List<Setting<?>> settings() {
        return IssiSettings.ALL;
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return new TalkgroupRange(1, P25Settings.MAX_GROUP, MAX_TALKGROUPS);
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        Set<Capability> carried = EnumSet.copyOf(P25Settings.IN_EVERY_CALL);
        Rfss own = settings.get(IssiSettings.RFSS);
        // Only a talkgroup's home is asked for the floor.
        if (settings.find(IssiSettings.HOME).orElse(own).equals(own)
                || settings.table(IssiSettings.HOMES).containsValue(own)) {
            carried.add(Capability.FLOOR_FEEDBACK);
        }
        return Optional.of(carried);
    }

    @Override
    public List<Mistake> check(Settings settings) {
        List<Mistake> mistakes = new ArrayList<>();
        Rfss own = settings.get(IssiSettings.RFSS);
        Set<Rfss> peers = IssiSettings.peers(settings).keySet();
        String peersKey = IssiSettings.PEERS.key();
        if (settings.table(IssiSettings.PEERS).isEmpty()) {
            mistakes.add(new Mistake(
                    peersKey, "No other RFSS is named.", "Write it like {02.002.abcde.p25dr: 192.0.2.10}."));
        }
        settings.table(IssiSettings.PEERS).keySet().stream()
                .filter(name -> Rfss.parse(name).isEmpty())
                .forEach(name ->
                        mistakes.add(new Mistake(peersKey, "'" + name + "' is not the name of an RFSS.", Rfss.REMEDY)));
        if (peers.contains(own)) {
            mistakes.add(new Mistake(
                    peersKey, own + " is the gateway's own name.", "Give the gateway an RFSS number of its own."));
        }
        settings.table(IssiSettings.HOMES).keySet().stream()
                .filter(key -> IssiSettings.talkgroup(key).isEmpty())
                .forEach(key -> mistakes.add(new Mistake(
                        IssiSettings.HOMES.key(),
                        "'" + key + "' is not a talkgroup.",
                        "Write a number from 1 to 65535.")));
        BiConsumer<Setting<?>, Collection<Rfss>> mustBeKnown = (setting, names) -> names.stream()
                .filter(name -> !name.equals(own) && !peers.contains(name))
                .forEach(name -> mistakes.add(new Mistake(
                        setting.key(), name + " is not one of the peers.", "Add it to peers, with its address.")));
        mustBeKnown.accept(
                IssiSettings.HOME, settings.find(IssiSettings.HOME).stream().toList());
        mustBeKnown.accept(
                IssiSettings.HOMES, settings.table(IssiSettings.HOMES).values());
        mustBeKnown.accept(IssiSettings.DISCARD_LOSING_AUDIO, settings.list(IssiSettings.DISCARD_LOSING_AUDIO));
        return mistakes;
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) throws IOException {
        return new IssiChannel(settings, host, sip);
    }
}
