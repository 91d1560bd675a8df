package org.crosspatch.analog.rtp;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.crosspatch.analog.channel.AnalogPath;
import org.crosspatch.analog.channel.AnalogReceiver;
import org.crosspatch.analog.channel.OnePathChannel;
import org.crosspatch.analog.channel.PeerLink;
import org.crosspatch.analog.channel.TalkgroupPath;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.status.Counter;
import org.crosspatch.toolkit.link.DroppedPackets;

/** The sockets of one {@code rtp} channel, and who may send to them. */
final class RtpLink {
    private final Settings settings;
    private final ChannelHost host;
    private final InetSocketAddress listen;
    private final InetSocketAddress peer;
    private final List<InetAddress> senders;
    private final Counter foreignPackets;
    private final List<UdpSocket> sockets = new ArrayList<>();
    private final DroppedPackets foreign;

    RtpLink(Settings settings, ChannelHost host) {
        this.settings = settings;
        this.host = host;
        listen = settings.get(RtpDriver.LISTEN);
        peer = RtpDriver.peer(settings);
        List<InetAddress> listed = settings.list(RtpDriver.ACCEPT_FROM);
        senders = listed.isEmpty() && !RtpDriver.isGroup(peer) ? List.of(peer.getAddress()) : listed;
        foreign = new DroppedPackets(host.loop());
        foreignPackets = host.counter("packets_from_strangers");
    }

    RadioChannel open() throws IOException {
        AnalogReceiver receiver = new AnalogReceiver(host, TalkgroupId.NONE, RtpDriver.KEYS, settings);
        PeerLink link = new PeerLink(host, settings);
        RtpOutput output = new RtpOutput(host);
        RtpInput input = new RtpInput(host, TalkgroupId.NONE, settings, output.ssrc(), new G711Frames(receiver));
        Runnable heard = link::heard;
        output.sendTo(connect(0, datagram -> input.receive(datagram, heard)));
        Consumer<ByteBuffer> reports = settings.find(PeerLink.PEER_TIMEOUT).isPresent()
                ? connect(1, datagram -> input.receiveReport(datagram, heard))
                : report -> {};
        G711Law law = settings.get(RtpDriver.CODEC);
        TalkgroupPath path = new AnalogPath(host, RtpDriver.KEYS, settings, receiver, new G711Line(output, () -> law));
        link.supervise(path, () -> reports.accept(output.report()));
        return new OnePathChannel(path, () -> {
            link.stop();
            input.end();
            sockets.forEach(UdpSocket::close);
        });
    }

    /** Listens so many ports above the configured one, and returns the way to the peer's matching port. */
    private Consumer<ByteBuffer> connect(int portOffset, Consumer<ByteBuffer> receiver) throws IOException {
        UdpSocket in =
                bind(new InetSocketAddress(listen.getAddress(), listen.getPort() + portOffset), (datagram, from) -> {
                    if (admits(from.getAddress())) {
                        receiver.accept(datagram);
                    }
                });
        if (RtpDriver.isGroup(listen)) {
            in.joinMulticast(listen.getAddress(), settings.get(RtpDriver.INTERFACE));
        }
        // Linux sends multicast out of the interface whose address the socket is bound to.
        UdpSocket out = RtpDriver.isGroup(listen) || RtpDriver.isGroup(peer)
                ? bind(new InetSocketAddress(settings.get(RtpDriver.INTERFACE), 0), (datagram, from) -> {})
                : in;
        InetSocketAddress to = new InetSocketAddress(peer.getAddress(), peer.getPort() + portOffset);
        return datagram -> out.send(datagram, to);
    }

    private UdpSocket bind(InetSocketAddress local, UdpSocket.Receiver receiver) throws IOException {
        UdpSocket socket = host.openUdp(local, receiver);
        sockets.add(socket);
        return socket;
    }

    private boolean admits(InetAddress sender) {
        if (senders.isEmpty() || senders.contains(sender)) {
            return true;
        }
        // A group gives us our own packets back.
        if (!settings.find(RtpDriver.INTERFACE).equals(Optional.of(sender))) {
            foreignPackets.increment();
            reportUnknownSender(sender);
        }
        return false;
    }

    private void reportUnknownSender(InetAddress sender) {
        if (foreign.makeAnOver()) {
            host.notCarried(
                    TalkgroupId.NONE,
                    null,
                    "Audio from " + sender.getHostAddress() + " was ignored.",
                    "If that is the radio equipment, put its address in 'peer' or 'accept-from'.");
        }
    }
}
