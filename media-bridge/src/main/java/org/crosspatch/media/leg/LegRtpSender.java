package org.crosspatch.media.leg;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.crosspatch.core.account.Loss;
import org.crosspatch.core.address.McpttId;
import org.crosspatch.core.driver.UdpSocket;
import org.crosspatch.core.media.MediaAgreement;
import org.crosspatch.core.speech.Codec;
import org.crosspatch.core.time.Loop;
import org.crosspatch.media.net.SendFailures;
import org.crosspatch.media.payload.PacketFrames;
import org.crosspatch.media.payload.PayloadFormat;
import org.crosspatch.media.rtp.RtpHeader;
import org.crosspatch.media.talk.CodecFrame;
import org.crosspatch.media.talk.OutgoingOver;
import org.crosspatch.media.talk.SrtpPacket;
import org.jspecify.annotations.Nullable;

/** Packs frames into the RTP packets of one leg. Its timestamps follow the clock, through silence and between bursts. */
final class LegRtpSender {
    /** The {@code maxptime} of TS 26.179, and what fits in one Ethernet frame. */
    private static final int MAX_PACKET_MILLIS = 240;

    private static final int MAX_PAYLOAD_BYTES = 1280;

    /** How many talkers' sequence numbers are remembered; one forgotten starts afresh. */
    private static final int MAX_SOURCES = 256;

    private static final Loss ON_HOLD = new Loss(
            Loss.Cause.ON_HOLD,
            "The other end has the call on hold: its SDP says that it takes no speech.",
            "Have it take the call off hold.");
    private static final Loss CODEC_CHANGED =
            new Loss(Loss.Cause.NOT_CARRIED, "The other end changed its codec during the over.", "");

    private final Loop loop;
    private final SendFailures failures;
    private final UdpSocket socket;
    private final Supplier<@Nullable InetSocketAddress> destination;
    private final LegCrypto crypto;
    private final LegReports reports;
    private final RandomGenerator random;

    private final RtpHeader header = new RtpHeader();
    private final ByteBuffer packet = ByteBuffer.allocate(UdpSocket.MAX_DATAGRAM);

    /** Of the sources that are not sending now, the one silent longest first. */
    private final Map<Integer, Integer> nextSequences = new LinkedHashMap<>();

    private MediaAgreement agreement;
    private PayloadFormat format;
    private PacketFrames frames;
    private int ssrc;
    private int sequence;
    private boolean inTalkspurt;
    private boolean marker;
    private boolean clockRunning;

    // Who is told of the frames that wait for their packet to fill, and the part of the burst that they stand for.
    private OutgoingOver.@Nullable Listener packetListener;
    private long packetFromMillis;
    private long packetToMillis;

    /** Why the last packet of this burst did not go out, if it did not. */
    private @Nullable Loss failing;

    /** The timestamp of the next frame, and the time that it stands for. */
    private int timestamp;

    private long timestampNanos;

    LegRtpSender(
            Loop loop,
            UdpSocket socket,
            Supplier<@Nullable InetSocketAddress> destination,
            SendFailures failures,
            LegCrypto crypto,
            LegReports reports,
            RandomGenerator random,
            MediaAgreement agreement) {
        this.failures = failures;
        this.loop = loop;
        this.socket = socket;
        this.destination = destination;
        this.crypto = crypto;
        this.reports = reports;
        this.random = random;
        this.agreement = agreement;
        format = PayloadFormat.of(agreement.send());
        frames = new PacketFrames(codec());
        sequence = random.nextInt();
        timestamp = random.nextInt();
        timestampNanos = loop.nanoTime();
    }

    void change(MediaAgreement changed) {
        flush();
        inTalkspurt &= agreement.speech().equals(changed.speech()) && agreement.peerListens();
        agreement = changed;
        format = PayloadFormat.of(changed.send());
        frames = new PacketFrames(codec());
    }

    void useSource(int newSsrc) {
        if (newSsrc == ssrc) {
            return;
        }
        flush();
        nextSequences.put(ssrc, sequence);
        Integer resumed = nextSequences.remove(newSsrc);
        if (nextSequences.size() > MAX_SOURCES) {
            nextSequences.remove(nextSequences.keySet().iterator().next());
        }
        sequence = resumed == null ? random.nextInt() : resumed;
        ssrc = newSsrc;
        inTalkspurt = false;
    }

    /** Says which radio's frames follow; null if they are no radio's. */
    void speakAs(@Nullable McpttId radio) {
        crypto.speakAs(radio);
    }

    /** Sends another's protected packet as it is. */
    void relay(SrtpPacket srtp, int announcedSsrc, OutgoingOver.Listener listener, long fromMillis, long toMillis) {
        if (agreement.peerListens()) {
            crypto.relay(srtp, announcedSsrc, datagram -> sendToPeer(datagram, listener, fromMillis, toMillis));
        } else {
            listener.missed(ON_HOLD);
        }
    }

    void send(CodecFrame frame, OutgoingOver.Listener listener) {
        if (!clockRunning) {
            skipIdleTime();
        }
        CodecFrame.Kind kind = frame.kind();
        boolean startsTalkspurt = kind == CodecFrame.Kind.SPEECH && !inTalkspurt;
        // A frame in the codec of the agreement before this one may still have been on its way.
        boolean sendable = kind.hasBytes() && CodecFrame.isWhole(codec(), frame.bytes(), 0, frame.length());
        if (startsTalkspurt || !sendable) {
            flush();
        }
        timestamp += codec().frameSamples();
        timestampNanos += frameNanos();
        if (sendable) {
            marker |= startsTalkspurt;
            packetListener = listener;
            packetFromMillis = frames.count() == 0 ? frame.fromMillis() : packetFromMillis;
            packetToMillis = frame.toMillis();
            frames.add(frame.bytes(), frame.length());
        } else if (kind.hasBytes()) {
            listener.missed(CODEC_CHANGED);
        } else if (!agreement.peerListens()) {
            listener.missed(ON_HOLD);
        } else if (failing == null) {
            // A gap needs no packet.
            listener.sent(frame.fromMillis(), frame.toMillis());
        }
        if (kind != CodecFrame.Kind.LOST) {
            inTalkspurt = !kind.isPause();
        }
        if (frames.count() >= framesPerPacket()) {
            flush();
        }
    }

    /** Sends a packet that is not yet full. The next frame starts a talkspurt. */
    void endBurst() {
        flush();
        inTalkspurt = false;
        clockRunning = false;
        failing = null;
    }

    private void skipIdleTime() {
        long now = loop.nanoTime();
        long idleFrames = Math.max(0, Math.round((double) (now - timestampNanos) / frameNanos()));
        timestamp += (int) (idleFrames * codec().frameSamples());
        timestampNanos += idleFrames * frameNanos();
        clockRunning = true;
    }

    private void flush() {
        OutgoingOver.Listener listener = packetListener;
        if (listener != null && agreement.peerListens()) {
            int first = timestamp - frames.count() * codec().frameSamples();
            header.set(marker, agreement.send().payloadType(), sequence++, first, ssrc)
                    .write(packet.clear());
            format.write(frames, packet);
            sendPacket(listener, packetFromMillis, packetToMillis);
        } else if (listener != null) {
            listener.missed(ON_HOLD);
        }
        packetListener = null;
        frames.clear();
        marker = false;
    }

    private void sendPacket(OutgoingOver.Listener listener, long fromMillis, long toMillis) {
        if (crypto.protectsSpeech()) {
            crypto.sealSpeech(
                    packet.flip(),
                    datagram -> sendToPeer(datagram, listener, fromMillis, toMillis),
                    why -> fail(listener, why));
        } else {
            sendToPeer(packet.flip(), listener, fromMillis, toMillis);
        }
    }

    private void sendToPeer(ByteBuffer datagram, OutgoingOver.Listener listener, long fromMillis, long toMillis) {
        reports.onSending(datagram, crypto.trailerBytes(), listener, toMillis - fromMillis);
        long failedBefore = failures.count();
        InetSocketAddress peer = Objects.requireNonNullElse(destination.get(), agreement.speech());
        socket.send(datagram, peer);
        if (failures.count() == failedBefore) {
            failing = null;
            listener.sent(fromMillis, toMillis);
        } else {
            fail(
                    listener,
                    new Loss(
                            Loss.Cause.SYSTEM_UNREACHABLE,
                            "This machine could not send speech to " + peer.getHostString()
                                    + (peer.equals(agreement.speech())
                                            ? ", the address in the SDP."
                                            : ", the address that it latched to."),
                            "Check its network, routes and firewall, and that the media address can reach that one."));
        }
    }

    private void fail(OutgoingOver.Listener listener, Loss why) {
        failing = why;
        listener.missed(why);
    }

    private int framesPerPacket() {
        int most = Math.min(MAX_PACKET_MILLIS / codec().frameMillis(), MAX_PAYLOAD_BYTES / codec().maxFrameBytes());
        return Math.max(1, Math.min(agreement.framesPerPacket(), most));
    }

    private long frameNanos() {
        return TimeUnit.MILLISECONDS.toNanos(codec().frameMillis());
    }

    private Codec codec() {
        return agreement.send().codec();
    }
}
