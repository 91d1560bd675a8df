package org.crosspatch.p25.dfsi;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.crosspatch.core.driver.ChannelHost;
import org.crosspatch.core.driver.RadioChannel;
import org.crosspatch.core.driver.Talker;
import org.crosspatch.core.driver.Transmission;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.Settings;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.p25.voice.P25RtpSender;
import org.crosspatch.toolkit.link.DroppedPackets;
import org.jspecify.annotations.Nullable;

/** Joins the control service and the two voice streams to their sockets. */
final class DfsiChannel implements RadioChannel, ControlService.Link {
    private record Streams(VoiceSender sender, VoiceReceiver receiver) {}

    private final Settings settings;
    private final ChannelHost host;
    private final InetAddress peer;
    private final int payloadType;
    private final VoicePayload payloads;
    private final UdpSocket controlSocket;
    private final UdpSocket voiceSocket;
    private final ControlService control;
    private final DroppedPackets foreign;
    private final DroppedPackets unreadable;
    private @Nullable Streams streams;

    DfsiChannel(Settings settings, ChannelHost host) throws IOException {
        this.settings = settings;
        this.host = host;
        this.peer = settings.get(DfsiSettings.PEER).getAddress();
        this.payloadType = settings.get(DfsiSettings.PAYLOAD_TYPE);
        this.foreign = new DroppedPackets(host.loop());
        this.unreadable = new DroppedPackets(host.loop());
        this.payloads = new VoicePayload(payloadType);
        InetSocketAddress listen = settings.get(DfsiSettings.LISTEN);
        this.controlSocket = host.openUdp(listen, this::receiveControl);
        // The peer sends voice to the address that control comes from, which need not be the gateway's media address.
        int wantedPort = settings.find(DfsiSettings.VOICE_PORT).orElse(0);
        this.voiceSocket = host.openUdp(new InetSocketAddress(listen.getAddress(), wantedPort), this::receiveVoice);
        int voicePort = voiceSocket.localAddress().getPort();
        this.control = settings.get(DfsiSettings.ROLE) == DfsiSettings.Role.HOST
                ? new HostControl(settings, host, this, voicePort)
                : new StationControl(settings, host, this, voicePort);
        control.start();
    }

    @Override
    public Codec codec() {
        return settings.get(DfsiSettings.MODE) == DfsiSettings.Mode.ANALOG ? Codec.PCMU : Codec.IMBE;
    }

    @Override
    public Transmission transmit(TalkgroupId talkgroup, Talker talker, Transmission.Listener listener) {
        return streams == null
                ? Transmission.refused(listener, "The DFSI link is down.")
                : streams.sender().transmit(talkgroup, talker, listener);
    }

    @Override
    public void close() {
        closeStreams("The channel was closed.");
        control.close();
        voiceSocket.close();
        controlSocket.close();
    }

    @Override
    public void send(ControlMessage message, InetSocketAddress to) {
        controlSocket.send(message.bytes(), to);
    }

    @Override
    public void up(InetSocketAddress voicePeer, int ssrc) {
        closeStreams("The console has restarted.");
        VoiceSender sender = new VoiceSender(
                settings, host, new P25RtpSender(voiceSocket, voicePeer, payloadType, ssrc), this::isReceiving);
        streams = new Streams(sender, new VoiceReceiver(settings, host, sender));
        host.counter("connections").increment();
        host.linkUp();
    }

    @Override
    public void down(String problem, String remedy) {
        closeStreams(problem);
        host.linkDown(problem, remedy);
    }

    private boolean isReceiving() {
        return streams != null && streams.receiver().isReceiving();
    }

    private void closeStreams(String reason) {
        Streams closing = streams;
        streams = null;
        if (closing != null) {
            closing.receiver().end();
            closing.sender().close(reason);
        }
    }

    private void receiveControl(ByteBuffer datagram, InetSocketAddress from) {
        ControlMessage.parse(datagram)
                .ifPresentOrElse(
                        message -> control.receive(message, from), host.counter("packets_malformed")::increment);
    }

    private void receiveVoice(ByteBuffer datagram, InetSocketAddress from) {
        Streams open = streams;
        if (open == null || !from.getAddress().equals(peer)) {
            host.counter("packets_foreign").increment();
            if (foreign.makeAnOver()) {
                reportForeign(from.getAddress());
            }
            return;
        }
        if (payloads.read(datagram, open.receiver())) {
            control.heardVoice();
            unreadable.reset();
        } else {
            host.counter("packets_malformed").increment();
            if (unreadable.makeAnOver()) {
                host.notCarried(
                        TalkgroupId.NONE,
                        null,
                        "Voice came in packets that are not DFSI with RTP payload type " + payloadType + ".",
                        "Set payload-type to what the other end uses.");
            }
        }
    }

    private void reportForeign(InetAddress sender) {
        if (sender.equals(peer)) {
            host.notCarried(
                    TalkgroupId.NONE,
                    null,
                    "Voice came while the control link was down.",
                    "See the link's alarm, and check that UDP passes both ways between the control ports.");
        } else {
            host.notCarried(
                    TalkgroupId.NONE,
                    null,
                    "Voice came from " + sender.getHostAddress() + ", but the peer is " + peer.getHostAddress() + ".",
                    "Have the other end send voice and control from one address, and put that in 'peer'.");
        }
    }
}
