package org.crosspatch.p25.issi;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.identity.TalkgroupId;
import org.crosspatch.core.settings.IpLiteral;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Timer;
import org.crosspatch.p25.voice.P25RtpSender;
import org.crosspatch.p25.voice.VoiceFrame;
import org.crosspatch.p25.word.HeaderWord;
import org.crosspatch.p25.word.ServiceOptions;
import org.crosspatch.toolkit.link.DroppedPackets;
import org.crosspatch.toolkit.link.UnkeyRepeater;
import org.jspecify.annotations.Nullable;

/** The RTP of one leg: its socket, its heartbeats, and the numbers of the spurts that the gateway starts on it. */
final class VoicePort {
    private static final int HOME_SSRC = 1;
    private static final int SERVING_SSRC = 2;
    private static final int HIGHEST_SPURT = 127;
    private static final int NO_SPURT = 0;

    private final IssiContext context;
    private final PeerRfss peer;
    private final boolean home;
    private final TalkgroupId talkgroup;
    private final UnkeyRepeater endRepeats;
    private final DroppedPackets foreign;
    private final DroppedPackets unreadable;
    private final int ownSeconds;
    private final int missedHeartbeats;
    private final int nac;
    private final Timer heartbeat;
    private final Timer silence;
    private final Map<Integer, Consumer<PacketType>> sending = new HashMap<>();
    private Consumer<IssiPacket> receiver = packet -> {};
    private Runnable onSilence = () -> {};
    private @Nullable UdpSocket socket;
    private @Nullable P25RtpSender rtp;
    private @Nullable InetSocketAddress remote;
    private int payloadType = IssiSdp.USUAL_PAYLOAD_TYPE;
    private int peerSeconds;
    private int lastSpurt;
    private ServiceOptions lastOptions = ServiceOptions.of(false);

    VoicePort(IssiContext context, PeerRfss peer, IssiLeg.Owner group, BooleanSupplier peerIsTalking) {
        this.context = context;
        this.peer = peer;
        this.home = group.isHome();
        this.talkgroup = group.talkgroup();
        this.endRepeats = new UnkeyRepeater(context.host().loop(), List.of(), peerIsTalking, this::repeatEnd);
        this.foreign = new DroppedPackets(context.host().loop());
        this.unreadable = new DroppedPackets(context.host().loop());
        this.ownSeconds = (int) context.get(IssiSettings.HEARTBEAT).toSeconds();
        this.missedHeartbeats = context.get(IssiSettings.MISSED_HEARTBEATS);
        this.nac = context.get(IssiSettings.NAC);
        this.heartbeat = context.timer();
        this.silence = context.timer();
        this.peerSeconds = ownSeconds;
        this.lastSpurt = home ? 1 : 0;
    }

    /** Listens at once, as a peer's first packets can overtake its answer. */
    void open(Consumer<IssiPacket> spurts, Runnable whenSilent) throws IOException {
        receiver = spurts;
        onSilence = whenSilent;
        socket = context.host().openMediaPort(this::received);
    }

    InetSocketAddress address() {
        InetSocketAddress bound = Objects.requireNonNull(socket).localAddress();
        return bound.getAddress().isAnyLocalAddress()
                ? new InetSocketAddress(context.get(IssiSettings.LISTEN).getAddress(), bound.getPort())
                : bound;
    }

    /** Whether the peer has a port to send to. */
    boolean isConnected() {
        return rtp != null;
    }

    void connect(IssiSdp offer) {
        InetSocketAddress to = new InetSocketAddress(voiceAddress(offer), offer.port());
        if (to.equals(remote) && payloadType == offer.payloadType()) {
            return;
        }
        remote = to;
        payloadType = offer.payloadType();
        rtp = offer.port() == 0
                ? null
                : new P25RtpSender(Objects.requireNonNull(socket), to, payloadType, home ? HOME_SSRC : SERVING_SSRC);
        expectPacket();
        sendHeartbeat(PacketType.HEARTBEAT_QUERY);
    }

    /** Numbers a spurt of the gateway's, odd from a home and even otherwise, and passes on the peer's answers to it. */
    int beginSpurt(Consumer<PacketType> answers) {
        endRepeats.stop();
        lastSpurt += 2;
        if (lastSpurt > HIGHEST_SPURT) {
            lastSpurt = home ? 1 : 2;
        }
        sending.put(lastSpurt, answers);
        return lastSpurt;
    }

    /** Nothing confirms an END, so it is repeated after the standard's own repeats, until the next spurt begins. */
    void endSpurt(int spurt, ServiceOptions options) {
        sending.remove(spurt);
        if (isConnected() && spurt == lastSpurt) {
            lastOptions = options;
            endRepeats.repeat();
        }
    }

    /** Sends a packet that has nothing but its type. */
    void signal(PacketType type, int spurt, ServiceOptions options, boolean muted) {
        send(new IssiPacket(type, muted, options, spurt, false, ownSeconds, null, null, List.of(), 0), 0);
    }

    void speak(
            PacketType type,
            int spurt,
            ServiceOptions options,
            ControlWord control,
            @Nullable HeaderWord header,
            List<VoiceFrame> frames,
            int superframe) {
        send(new IssiPacket(type, false, options, spurt, false, ownSeconds, control, header, frames, 0), superframe);
    }

    /** A peer that we no longer hear may still hear us, so it is told that our spurts are over. */
    void close() {
        sending.keySet().forEach(spurt -> signal(PacketType.END, spurt, ServiceOptions.of(false), false));
        endRepeats.stop();
        heartbeat.stop();
        silence.stop();
        rtp = null;
        if (socket != null) {
            socket.close();
        }
    }

    private void repeatEnd() {
        signal(PacketType.END, lastSpurt, lastOptions, false);
    }

    private void send(IssiPacket packet, int superframe) {
        if (rtp != null) {
            int samples = packet.frames().size() * Codec.IMBE.frameSamples();
            PacketLayout.write(packet, nac, superframe, rtp.begin());
            rtp.send(samples);
        }
    }

    /** Voice goes only to addresses that the configuration names, whatever a message asks for. */
    private InetAddress voiceAddress(IssiSdp offer) {
        InetAddress usual = peer.address().getAddress();
        InetAddress named = IpLiteral.parse(offer.address())
                .filter(address -> !address.isAnyLocalAddress())
                .orElse(usual);
        if (mayUse(named)) {
            return named;
        }
        context.host()
                .notice(peer.name() + " wants voice sent to " + named.getHostAddress() + ", but gets it at "
                        + usual.getHostAddress() + ". If calls have no sound, add the first to voice-addresses.");
        return usual;
    }

    private boolean mayUse(InetAddress address) {
        return address.equals(peer.address().getAddress())
                || context.settings().list(IssiSettings.VOICE_ADDRESSES).contains(address);
    }

    private void received(ByteBuffer datagram, InetSocketAddress from) {
        if (!(remote == null ? mayUse(from.getAddress()) : from.getAddress().equals(remote.getAddress()))) {
            context.count("packets_foreign");
            if (foreign.makeAnOver()) {
                context.host()
                        .notCarried(
                                talkgroup,
                                null,
                                "Voice came from " + from.getAddress().getHostAddress()
                                        + ", which is not the address that " + peer.name() + " gave for this call.",
                                "Have that system name its voice address in its calls, and list that address in voice-addresses.");
            }
            return;
        }
        P25RtpSender.payloadOf(datagram, payloadType)
                .flatMap(PacketLayout::parse)
                .ifPresentOrElse(this::handle, this::malformed);
    }

    private void malformed() {
        context.count("packets_malformed");
        if (unreadable.makeAnOver()) {
            context.host()
                    .notCarried(
                            talkgroup,
                            null,
                            peer.name() + " sent voice that is not full-rate ISSI with RTP payload type " + payloadType
                                    + ".",
                            "Have it send this talkgroup as full-rate (Phase 1) voice.");
        }
    }

    private void handle(IssiPacket packet) {
        peerSeconds = packet.heartbeatSeconds() == 0 ? peerSeconds : packet.heartbeatSeconds();
        expectPacket();
        peer.heard();
        unreadable.reset();
        IntStream.range(0, packet.skippedBlocks()).forEach(block -> context.count("blocks_skipped"));
        switch (packet.type()) {
            case HEARTBEAT_QUERY -> signal(PacketType.HEARTBEAT, NO_SPURT, ServiceOptions.of(false), false);
            case GRANT, WAIT, DENY, MUTE, UNMUTE ->
                Optional.ofNullable(sending.get(packet.spurt())).ifPresent(answers -> answers.accept(packet.type()));
            case REQUEST, START, PROGRESS, END, HEARTBEAT -> receiver.accept(packet);
        }
    }

    private void sendHeartbeat(PacketType type) {
        heartbeat.start(Duration.ofSeconds(ownSeconds), () -> sendHeartbeat(PacketType.HEARTBEAT));
        signal(type, NO_SPURT, ServiceOptions.of(false), false);
    }

    private void expectPacket() {
        silence.start(Duration.ofSeconds((long) peerSeconds * missedHeartbeats), onSilence);
    }
}
