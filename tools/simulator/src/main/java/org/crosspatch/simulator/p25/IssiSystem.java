package org.crosspatch.simulator.p25;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.p25.issi.IssiDriver;
import org.crosspatch.p25.issi.IssiPacket;
import org.crosspatch.p25.issi.PacketLayout;
import org.crosspatch.p25.issi.SipPort;
import org.crosspatch.p25.voice.P25RtpSender;
import org.crosspatch.simulator.radio.ChannelFarEnd;
import org.crosspatch.simulator.radio.ChannelSettings;
import org.crosspatch.simulator.radio.FarEndHost;
import org.crosspatch.simulator.radio.FarEndSockets;
import org.crosspatch.simulator.radio.Loopback;
import org.crosspatch.sip.stack.message.SipMessage;

/** A trunked system: the driver's own protocol code as the gateway's peer RFSS. As a home, it grants every request. */
public final class IssiSystem extends ChannelFarEnd {
    private static final String GATEWAY = "01.002.abcde.p25dr";
    private static final String SYSTEM = "02.002.abcde.p25dr";
    private static final int PAYLOAD_TYPE = 100;

    private IssiSystem(String home, int[] talkgroups, InetSocketAddress own, InetSocketAddress gateway) {
        super(
                "trunked system",
                new ChannelSettings("p25-issi", settings(GATEWAY, gateway, SYSTEM, own, home)),
                IntStream.of(talkgroups).mapToObj(TalkgroupId::new).toList(),
                host -> {
                    host.cable().tap(new Keying(host));
                    return new IssiDriver(behind(host)).open(settings(SYSTEM, own, GATEWAY, gateway, home), host);
                });
    }

    /** A system that is home to these talkgroups. */
    public static IssiSystem startAsHome(int... talkgroups) {
        return new IssiSystem(SYSTEM, talkgroups, Loopback.freeAddress(), Loopback.freeAddress());
    }

    /** A system that serves these talkgroups, whose home is the gateway. */
    public static IssiSystem startAsServing(int... talkgroups) {
        return new IssiSystem(GATEWAY, talkgroups, Loopback.freeAddress(), Loopback.freeAddress());
    }

    /** The timers notice a pulled cable soon, yet ride out a stall on a busy machine. */
    private static Settings settings(
            String name, InetSocketAddress listen, String peer, InetSocketAddress peerAddress, String home) {
        return new Settings(
                Map.of(
                        "rfss",
                        name,
                        "listen",
                        Loopback.spell(listen),
                        "home",
                        home,
                        "heartbeat",
                        "1s",
                        "receive-timeout",
                        "3s",
                        "first-voice-timeout",
                        "6s"),
                Map.of(),
                Map.of("peers", Map.of(peer, Loopback.spell(peerAddress))));
    }

    /** SIP that is cut off with the cable. A BYE from either end ends the call, and so unkeys. */
    private static SipPort.Opener behind(FarEndHost system) {
        FarEndSockets cable = system.cable();
        return (local, host, replyPort, requests) -> {
            SipPort port = SipPort.open(local, host, replyPort, incoming -> {
                if (cable.isConnected()) {
                    if (incoming.request().method().equals("BYE")) {
                        system.setKeyed(false);
                    }
                    requests.accept(incoming);
                }
            });
            return new SipPort() {
                @Override
                public void request(InetSocketAddress to, SipMessage request, Consumer<SipMessage> onResponse) {
                    if (request.method().equals("BYE")) {
                        system.setKeyed(false);
                    }
                    if (cable.isConnected()) {
                        port.request(to, request, onResponse);
                    }
                }

                @Override
                public void acknowledge(InetSocketAddress to, SipMessage ack) {
                    if (cable.isConnected()) {
                        port.acknowledge(to, ack);
                    }
                }

                @Override
                public void close() {
                    port.close();
                }
            };
        };
    }

    /** Keyed from a spurt's first packet to its END. */
    private static final class Keying implements FarEndSockets.Tap {
        private record Spurt(InetSocketAddress port, int number) {}

        private final FarEndHost host;
        private final Set<Spurt> open = new HashSet<>();

        Keying(FarEndHost host) {
            this.host = host;
        }

        @Override
        public void received(InetSocketAddress local, ByteBuffer datagram) {
            P25RtpSender.payloadOf(datagram, PAYLOAD_TYPE)
                    .flatMap(PacketLayout::parse)
                    .ifPresent(packet -> note(local, packet));
        }

        private void note(InetSocketAddress local, IssiPacket packet) {
            if (!host.isKeyed()) {
                open.clear();
            }
            switch (packet.type()) {
                case START, PROGRESS -> open.add(new Spurt(local, packet.spurt()));
                case END -> open.remove(new Spurt(local, packet.spurt()));
                default -> {}
            }
            host.setKeyed(!open.isEmpty());
        }
    }
}
