package org.crosspatch.simulator.analog;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.crosspatch.analog.console.SipConsoleDriver;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.Loopback;
import org.jspecify.annotations.Nullable;

/** A dispatch console that keeps a SIP call up with the gateway for each of its talkgroups. */
public final class SipConsole extends ChannelFarEnd {
    /** The timers notice a pulled cable soon, yet ride out a stall on a busy machine. */
    private static final Map<String, String> TIMERS = Map.of("keep-alive", "1500ms", "reconnect-interval", "200ms");

    private SipConsole(LinkSettings ends, Relay relay, List<TalkgroupId> talkgroups) {
        super("SIP console", new ChannelSettings("sip-console", ends.gateway()), talkgroups, host -> {
            host.cable().tap(new PacketKeying(host));
            relay.open(host);
            return new SipConsoleDriver().open(ends.far(), host);
        });
    }

    /** A console that the gateway calls; {@code codec} is a value of the driver's key. */
    public static SipConsole answering(String codec, TalkgroupId... talkgroups) {
        return start("called", "calling", Map.of("codec", codec), false, talkgroups);
    }

    /** The same, with more keys at both ends, such as {@code mdc: both}. */
    public static SipConsole answering(Map<String, String> keys, TalkgroupId... talkgroups) {
        return start("called", "calling", keys, false, talkgroups);
    }

    /** A console that answers, and has each call on hold. */
    public static SipConsole holding(TalkgroupId... talkgroups) {
        return start("called", "calling", Map.of(), true, talkgroups);
    }

    /** A console that calls the gateway. */
    public static SipConsole calling(String codec, TalkgroupId... talkgroups) {
        return start("calling", "called", Map.of("codec", codec), false, talkgroups);
    }

    private static SipConsole start(
            String ownRole, String gatewayRole, Map<String, String> keys, boolean onHold, TalkgroupId... talkgroups) {
        Relay relay = new Relay(Loopback.freeAddress(), Loopback.freeAddress(), Loopback.freeAddress(), onHold);
        LinkSettings ends = LinkSettings.facing(relay.console, relay.gateway)
                .withEach(Map.of("role", ownRole), Map.of("role", gatewayRole))
                .withBoth(keys)
                .withBoth(Map.of("peer", Loopback.spell(relay.middle)))
                .withBoth(TIMERS)
                .withBoth(PacketKeying.PATIENCE);
        return new SipConsole(ends, relay, List.of(talkgroups));
    }

    /** Passes the SIP through the far end's cable, so that pulling the cable cuts it along with the audio. */
    private static final class Relay {
        private final InetSocketAddress console;
        private final InetSocketAddress middle;
        private final InetSocketAddress gateway;
        private final boolean onHold;
        private @Nullable UdpSocket socket;

        Relay(InetSocketAddress console, InetSocketAddress middle, InetSocketAddress gateway, boolean onHold) {
            this.onHold = onHold;
            this.console = console;
            this.middle = middle;
            this.gateway = gateway;
        }

        void open(ChannelHost host) throws IOException {
            socket = host.openUdp(middle, (datagram, from) -> {
                boolean toGateway = from.equals(console);
                Objects.requireNonNull(socket)
                        .send(toGateway && onHold ? held(datagram) : datagram, toGateway ? gateway : console);
            });
        }

        private static ByteBuffer held(ByteBuffer message) {
            return StandardCharsets.UTF_8.encode(
                    StandardCharsets.UTF_8.decode(message).toString().replace("a=sendrecv", "a=sendonly"));
        }
    }
}
