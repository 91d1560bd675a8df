package org.crosspatch.analog.usrp;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.crosspatch.analog.channel.AnalogPath;
import org.crosspatch.analog.channel.AnalogReceiver;
import org.crosspatch.analog.channel.AnalogSettings;
import org.crosspatch.analog.channel.OnePathChannel;
import org.crosspatch.analog.channel.PeerLink;
import org.crosspatch.core.driver.Capability;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.Driver;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.TalkgroupRange;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Mistake;
import org.crosspatch.core.settings.Setting;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.settings.ValueTypes;
import org.crosspatch.toolkit.usrp.UsrpLine;

/** The {@code usrp} driver. */
public final class UsrpDriver implements Driver {
    private static final AnalogSettings KEYS = AnalogSettings.NETWORK;
    private static final Setting<InetSocketAddress> LISTEN = Setting.required(
            "listen", ValueTypes.socketAddress(), "The gateway's address and UDP port, to which the other box sends.");
    private static final Setting<InetSocketAddress> PEER = Setting.required(
            "peer", ValueTypes.socketAddress(), "The address and UDP port on which the other box listens.");

    @Override
    public String name() {
        return "usrp";
    }

    @Override
    public String summary() {
        return "An analog radio or repeater behind AllStarLink, SvxLink, DVSwitch or dvmbridge, over USRP audio.";
    }

    @Override
    public List<Setting<?>> settings() {
        return KEYS.after(LISTEN, PEER, PeerLink.PEER_TIMEOUT);
    }

    @Override
    public TalkgroupRange talkgroups(Settings settings) {
        return TalkgroupRange.UNNUMBERED;
    }

    @Override
    public Optional<Set<Capability>> capabilities(Settings settings) {
        return Optional.of(
                AnalogSettings.capabilities(settings, Capability.TALKER_FROM_RADIOS, Capability.TALKER_TO_RADIOS));
    }

    @Override
    public List<Mistake> check(Settings settings) {
        if (settings.get(PEER).getAddress().isMulticastAddress()) {
            return List.of(new Mistake(
                    PEER.key(), "USRP audio cannot go to a multicast group.", "Write the other box's own address."));
        }
        return PeerLink.check(settings.get(LISTEN), settings.get(PEER));
    }

    @Override
    public RadioChannel open(Settings settings, ChannelHost host) throws IOException {
        AnalogReceiver receiver = new AnalogReceiver(host, TalkgroupId.NONE, KEYS, settings);
        PeerLink link = new PeerLink(host, settings);
        UsrpLine line = new UsrpLine(host, settings.get(LISTEN), settings.get(PEER), receiver, link::heard);
        AnalogPath path = new AnalogPath(host, KEYS, settings, receiver, line);
        link.supervise(path, line::ping);
        return new OnePathChannel(path, link::stop);
    }
}
